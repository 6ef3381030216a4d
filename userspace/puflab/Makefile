# SPDX-License-Identifier: GPL-2.0-only
# puflab, for the workstation.

include ../../scripts/common.mk
include puflab.mk

all: $(OUT)/puflab

$(OUT)/puflab: $(call objects,puflab,$(PUFLAB_SRCS) $(CORE_SRCS))
	$(call link,$(PUFLAB_LIBS))

install: all
	install -D -m 755 $(OUT)/puflab $(DESTDIR)$(PREFIX)/bin/puflab
	install -D -m 644 puflab.1 $(DESTDIR)$(PREFIX)/share/man/man1/puflab.1
	install -D -m 644 puflab.bash \
		$(DESTDIR)$(PREFIX)/share/bash-completion/completions/puflab

tidy:
	$(call tidy,$(PUFLAB_SRCS),$(PUFLAB_FLAGS))

-include $(DEPENDENCIES)

.PHONY: all install tidy
