# SPDX-License-Identifier: GPL-2.0-only
# The test bench for all of the IP that runs on the bus clock.

include ../../scripts/common.mk
include verilate.mk

LAB := $(TOP)/userspace/puflab
SRCS := ../vm/fabric/model.c $(LAB)/model/measure.c $(TOP)/driver/core/values.c

$(eval $(call compile,rtl,-I$(LAB)))

all: $(OUT)/rtl/core-bench

$(OUT)/rtl/core-bench: $(call objects,rtl,$(SRCS)) core.cpp $(CORE_RTL)
	$(call verilate,ropuf_core)

tidy: all
	$(Q)clang-tidy --quiet core.cpp ../vm/fabric/rtl.cpp -- -I$(TOP)/uapi \
		-isystem $(OUT)/obj/verilated/core-bench -isystem /usr/share/verilator/include \
		-isystem /usr/share/verilator/include/vltstd

.PHONY: all tidy
-include $(DEPENDENCIES)
