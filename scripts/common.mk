# SPDX-License-Identifier: GPL-2.0-only
# Shared by the Makefile of every userspace program and test.

TOP := $(abspath $(dir $(lastword $(MAKEFILE_LIST)))/..)
VERSION := $(shell cat $(TOP)/VERSION)

# Where the results go; a relative path starts at the top of the tree.
BUILD ?= build
OUT := $(if $(filter /%,$(BUILD)),$(BUILD),$(TOP)/$(BUILD))

# cryptsetup, initramfs-tools and dracut look for their parts only in /usr.
PREFIX ?= /usr

ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
PKG_CONFIG ?= $(CROSS_COMPILE)pkg-config

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wshadow -Wformat=2 -Wmissing-prototypes \
	-Wno-unused-parameter -Wno-sign-compare -Wno-missing-field-initializers $(if $(WERROR),-Werror)
# userspace/compat stands in for the kernel's headers under driver/core.
PUF_CPPFLAGS := -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DROPUF_VERSION='"$(VERSION)"' \
	-I$(TOP)/uapi -I$(TOP)/driver -I$(TOP)/userspace -I$(TOP)/userspace/compat
PUF_CFLAGS := -std=gnu11 $(WARNINGS)

CORE_SRCS := $(wildcard $(TOP)/driver/core/*.c)

Q := $(if $(V),,@)
say = $(if $(V)$(QUIET),,@printf '  %-7s %s\n' $(1) $(patsubst $(TOP)/%,%,$(2)) >&2)

# $(call objects,FLAVOR,SOURCES): each flavor has its own flags and objects.
objects = $(patsubst $(TOP)/%.c,$(OUT)/obj/$(1)/%.o,$(abspath $(2)))

# $(eval $(call compile,FLAVOR,FLAGS)): the rule that compiles those objects.
define compile
$(OUT)/obj/$(1)/%.o: $(TOP)/%.c $(MAKEFILE_LIST)
	$$(call say,CC,$$<)
	@mkdir -p $$(@D)
	$$(Q)$$(CC) $$(PUF_CPPFLAGS) $$(CPPFLAGS) $$(PUF_CFLAGS) $$(CFLAGS) $(2) -MMD -MP -c -o $$@ $$<
DEPENDENCIES += $$(shell find $(OUT)/obj/$(1) -name '*.d' 2>/dev/null)
endef

# $(call link,FLAGS AND LIBRARIES), as a recipe.
define link
$(call say,LD,$@)
@mkdir -p $(@D)
$(Q)$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(1)
endef

# $(call need,PKG-CONFIG MODULES,DEBIAN PACKAGES[,FURTHER TEST]), as a recipe. Only a native
# build installs what is missing.
need = $(Q)$(PKG_CONFIG) --exists $(1) 2>/dev/null && $(or $(3),true) || $(if $(CROSS_COMPILE), \
	{ echo 'the sysroot lacks one of: $(1)' >&2; false; },$(TOP)/scripts/need $(2))

# $(call tidy,SOURCES,FLAGS), as the recipe of a "tidy" target.
tidy = $(Q)printf '%s\n' $(1) | xargs -P $$(nproc) -I {} \
	clang-tidy --quiet {} -- $(PUF_CPPFLAGS) $(PUF_CFLAGS) $(2)

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
