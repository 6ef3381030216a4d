# SPDX-License-Identifier: GPL-2.0-only
# pufctl and the LUKS2 token plugin, for the board.
#
#   cmd/     a file for each command      cli/   the command line, prompts and output
#   keys/    blobs and keys in files      puf/   the driver: its key type, sysfs and errors
#   disk/    block devices and mappings   luks/  LUKS2 volumes, and the plugin
#   boot/    the seal and what follows    fleet/ first boot, aging and the verdict
#   format/  parsers, which touch no device
#   kept/    keys that outlive the seal, and their uses

include ../../scripts/common.mk

MODULES := libkeyutils libcryptsetup devmapper json-c blkid libcrypto
PACKAGES := gcc libc6-dev pkg-config libkeyutils-dev libcryptsetup-dev libdevmapper-dev \
	libjson-c-dev libblkid-dev libssl-dev
FLAGS = -I$(CURDIR) -fPIC -ffunction-sections -fdata-sections \
	$(shell $(PKG_CONFIG) --cflags json-c 2>/dev/null)
libraries = -Wl,--gc-sections $(shell $(PKG_CONFIG) --libs $(1))

# libcryptsetup looks for plugins beside itself.
LIBDIR = $(shell PKG_CONFIG_SYSROOT_DIR= $(PKG_CONFIG) --variable=libdir libcryptsetup)
TOKENDIR ?= $(PREFIX)$(LIBDIR:/usr/%=/%)/cryptsetup
PLUGIN := libcryptsetup-token-puf.so

SRCS := $(filter-out luks/plugin.c,$(wildcard *.c */*.c)) ../common/io.c $(CORE_SRCS)
PLUGIN_SRCS := $(addprefix luks/,plugin.c secret.c kdf.c) \
	$(addprefix puf/,keyring.c causes.c kernel-log.c) \
	$(addprefix format/,algorithms.c base64.c blob.c claims.c fields.c header.c hex.c token.c \
		volume.c) \
	$(CORE_SRCS)

$(eval $(call compile,pufctl,$$(FLAGS)))
$(call objects,pufctl,$(SRCS) $(PLUGIN_SRCS)): | packages

all: $(OUT)/pufctl $(OUT)/$(PLUGIN)

$(OUT)/pufctl: $(call objects,pufctl,$(SRCS))
	$(call link,$(call libraries,$(MODULES)))

$(OUT)/$(PLUGIN): $(call objects,pufctl,$(PLUGIN_SRCS)) luks/plugin.map
	$(call link,-shared -z defs -Xlinker --version-script=luks/plugin.map \
		$(call libraries,libkeyutils libcryptsetup json-c libcrypto))

packages:
	$(call need,$(MODULES),$(PACKAGES))

install: all
	install -D -m 755 $(OUT)/pufctl $(DESTDIR)$(PREFIX)/sbin/pufctl
	install -D -m 644 $(OUT)/$(PLUGIN) $(DESTDIR)$(TOKENDIR)/$(PLUGIN)
	install -D -m 644 pufctl.8 $(DESTDIR)$(PREFIX)/share/man/man8/pufctl.8
	install -D -m 644 puftab.5 $(DESTDIR)$(PREFIX)/share/man/man5/puftab.5
	install -D -m 644 pufctl.bash \
		$(DESTDIR)$(PREFIX)/share/bash-completion/completions/pufctl

tidy: packages
	$(call tidy,$(wildcard *.c */*.c) ../common/io.c,$(FLAGS))

.PHONY: all packages install tidy
-include $(DEPENDENCIES)
