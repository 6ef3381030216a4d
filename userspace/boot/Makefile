# SPDX-License-Identifier: GPL-2.0-only
# Boot integration. All of it stays idle until there is a puftab.

include ../../scripts/common.mk

UNITDIR ?= $(PREFIX)/lib/systemd/system
UDEVDIR ?= $(PREFIX)/lib/udev/rules.d
INITRAMFS := $(DESTDIR)$(PREFIX)/share/initramfs-tools

all:

install:
	install -D -m 755 boot-files $(DESTDIR)$(PREFIX)/share/ropuf/boot-files
	install -D -m 644 -t $(DESTDIR)$(UDEVDIR) 60-ropuf.rules
	install -D -m 755 initramfs-tools/hook $(INITRAMFS)/hooks/ropuf
	install -D -m 755 initramfs-tools/local-top $(INITRAMFS)/scripts/local-top/ropuf
	install -D -m 755 initramfs-tools/panic $(INITRAMFS)/scripts/panic/ropuf
	install -D -m 755 -t $(DESTDIR)$(PREFIX)/lib/dracut/modules.d/91ropuf dracut/module-setup.sh
	install -D -m 644 -t $(DESTDIR)$(UNITDIR) systemd/*.service
	for unit in systemd-hibernate-resume systemd-hibernate-resume@; do \
		install -D -m 644 systemd/after-seal.conf \
			$(DESTDIR)$(UNITDIR)/$$unit.service.d/ropuf.conf || exit; \
	done
	cd systemd && for unit in *.service; do \
		for links in $$(sed -n 's/^# Linked into: //p' $$unit); do \
			mkdir -p $(DESTDIR)$(UNITDIR)/$$links && \
			ln -sf ../$$unit $(DESTDIR)$(UNITDIR)/$$links || exit; \
		done; \
	done
	@test $(PREFIX) = /usr || echo 'Note: cryptsetup, initramfs-tools and dracut look only in /usr.'

.PHONY: all install
