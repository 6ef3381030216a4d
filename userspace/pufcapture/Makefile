# SPDX-License-Identifier: GPL-2.0-only
# pufcapture, static, for a board that has neither the driver nor our libraries.

# It is of use only on a board, so a PC builds it for the Zynq unless told otherwise.
ifeq ($(CROSS_COMPILE)$(filter arm% aarch64,$(shell uname -m))$(filter tidy,$(MAKECMDGOALS)),)
CROSS_COMPILE := arm-linux-gnueabihf-
PACKAGES := gcc-arm-linux-gnueabihf libc6-dev-armhf-cross
endif

include ../../scripts/common.mk

SRCS := $(wildcard *.c) ../common/io.c
FLAVOR := pufcapture-$(notdir $(CROSS_COMPILE))static

$(eval $(call compile,$(FLAVOR),))
$(call objects,$(FLAVOR),$(SRCS)): | packages

all: $(OUT)/pufcapture

$(OUT)/pufcapture: $(call objects,$(FLAVOR),$(SRCS))
	$(call link,-static)

packages:
	$(Q)echo '#include <stdio.h>' | $(CC) -E - >/dev/null 2>&1 || $(TOP)/scripts/need $(PACKAGES)

tidy:
	$(call tidy,$(wildcard *.c))

.PHONY: all packages tidy
-include $(DEPENDENCIES)
