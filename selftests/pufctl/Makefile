# SPDX-License-Identifier: GPL-2.0-only
# edit-headers, for the emulated board. It calls pufctl's own objects, which ../vm/prepare builds.

include ../../scripts/common.mk

PUFCTL := $(TOP)/userspace/pufctl
PUFCTL_SRCS := $(filter-out %/plugin.c,$(wildcard $(PUFCTL)/*/*.c)) \
	$(TOP)/userspace/common/io.c $(CORE_SRCS)
MODULES := libkeyutils libcryptsetup devmapper json-c blkid libcrypto
FLAGS = -I$(PUFCTL) $(shell $(PKG_CONFIG) --cflags json-c)

$(eval $(call compile,edit-headers,$$(FLAGS)))

all: $(OUT)/edit-headers

$(OUT)/edit-headers: $(call objects,edit-headers,edit-headers.c edits.c) \
		$(call objects,pufctl,$(PUFCTL_SRCS))
	$(call link,$(shell $(PKG_CONFIG) --libs $(MODULES)))

tidy:
	$(call tidy,$(wildcard *.c),$(FLAGS))

.PHONY: all tidy
-include $(DEPENDENCIES)
