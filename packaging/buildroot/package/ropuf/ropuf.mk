################################################################################
#
# ropuf
#
################################################################################

# SPDX-License-Identifier: GPL-2.0-only

# The source is the checkout that holds this tree.
ROPUF_SITE = $(realpath $(BR2_EXTERNAL_ROPUF_PATH)/../..)
ROPUF_SITE_METHOD = local
ROPUF_VERSION = $(shell cat $(ROPUF_SITE)/VERSION)
ROPUF_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = \
	$(addprefix --include=/,Kbuild LICENSES VERSION driver scripts uapi userspace) \
	--exclude='/*'
ROPUF_LICENSE = GPL-2.0
ROPUF_LICENSE_FILES = LICENSES/GPL-2.0-only.txt
ROPUF_DEPENDENCIES = host-pkgconf cryptsetup json-c keyutils lvm2 openssl util-linux

# Without CROSS_COMPILE, a missing library would be installed on the build host.
ROPUF_USERSPACE_MAKE = $(TARGET_MAKE_ENV) $(TARGET_CONFIGURE_OPTS) $(MAKE) \
	BUILD=build CROSS_COMPILE=$(TARGET_CROSS) PREFIX=/usr TOKENDIR=/usr/lib/cryptsetup

define ROPUF_BUILD_CMDS
	$(ROPUF_USERSPACE_MAKE) -C $(@D)/userspace/pufctl
endef

define ROPUF_INSTALL_TARGET_CMDS
	$(ROPUF_USERSPACE_MAKE) -C $(@D)/userspace/pufctl install DESTDIR=$(TARGET_DIR)
endef

# The rest of the boot integration serves a system that makes its own initramfs.
define ROPUF_INSTALL_INIT_SYSTEMD
	$(ROPUF_USERSPACE_MAKE) -C $(@D)/userspace/boot install DESTDIR=$(@D)/build/boot
	cp -dR $(@D)/build/boot/usr/lib/systemd $(TARGET_DIR)/usr/lib
endef

ifeq ($(BR2_PACKAGE_HAS_UDEV),y)
define ROPUF_INSTALL_UDEV_RULES
	$(INSTALL) -D -m 0644 $(@D)/userspace/boot/60-ropuf.rules \
		$(TARGET_DIR)/usr/lib/udev/rules.d/60-ropuf.rules
endef
ROPUF_POST_INSTALL_TARGET_HOOKS += ROPUF_INSTALL_UDEV_RULES
endif

ifeq ($(BR2_PACKAGE_ROPUF_INITRAMFS),y)
define ROPUF_INSTALL_INITRAMFS
	$(INSTALL) -D -m 0755 $(ROPUF_PKGDIR)/init $(TARGET_DIR)/init
endef
ROPUF_POST_INSTALL_TARGET_HOOKS += ROPUF_INSTALL_INITRAMFS
endif

ROPUF_KERNEL_OPTIONS = $(shell sed -n 's/=y$$//p' $(ROPUF_SITE)/packaging/kernel/ropuf.cfg)

define ROPUF_LINUX_CONFIG_FIXUPS
	$(foreach option,$(ROPUF_KERNEL_OPTIONS),$(call KCONFIG_SET_OPT,$(option),y)$(sep))
endef

$(eval $(kernel-module))
$(eval $(generic-package))
