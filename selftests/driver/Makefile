# SPDX-License-Identifier: GPL-2.0-only
# The kselftests, for the emulated board: build them with ../vm/cross-make.

include ../../scripts/common.mk

HARNESS = -isystem $(shell ../vm/recipes/kernel 6.12)/tools/testing/selftests
PROGRAMS := $(basename $(filter-out lib.c,$(wildcard *.c)))

$(eval $(call compile,kselftests,$$(HARNESS) -Wno-shadow -Wno-missing-prototypes))

all: $(PROGRAMS:%=$(OUT)/kselftests/%)

$(OUT)/kselftests/%: $(call objects,kselftests,%.c lib.c ../vm/guest/fabric.c $(CORE_SRCS) \
		$(TOP)/userspace/pufctl/format/hex.c)
	$(call link,-s -lkeyutils -lm)

tidy:
	$(call tidy,$(wildcard *.c),$(HARNESS))

.PHONY: all tidy
.SECONDARY:
-include $(DEPENDENCIES)
