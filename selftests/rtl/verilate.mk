# SPDX-License-Identifier: GPL-2.0-only
# Builds C++ around Verilog, such as ropuf_core, the IP without its rings.

CORE_RTL := $(TOP)/selftests/rtl/probes.vlt \
	$(addprefix $(TOP)/rtl/ropuf_,core.v axi.v regs.v sequencer.v data.v dwht.v dwht_stage.v)

# $(call verilate,MODULE,FLAGS), as a recipe.
define verilate
$(Q)$(TOP)/scripts/need verilator g++
$(call say,VERILATE,$@)
$(Q)rm -f $@ && mkdir -p $(@D) $(OUT)/obj/verilated && MAKEFLAGS= verilator --cc --exe --build -j 2 \
	-O3 --top-module $(1) --Mdir $(OUT)/obj/verilated/$(@F) -o $@ \
	-CFLAGS '-O2 -I$(TOP)/uapi' $(2) $(abspath $^) >/dev/null
endef
