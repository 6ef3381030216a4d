# SPDX-License-Identifier: GPL-2.0-only
# The programs that only the emulated board has. ../prepare gives the cross compiler.

include ../../../scripts/common.mk

$(eval $(call compile,guest))

all: $(OUT)/fabricctl $(OUT)/cut-at

$(OUT)/fabricctl: $(call objects,guest,fabricctl.c fabric.c)
	$(call link)

$(OUT)/cut-at: $(call objects,guest,cut-at.c)
	$(call link)

.PHONY: all
-include $(DEPENDENCIES)
