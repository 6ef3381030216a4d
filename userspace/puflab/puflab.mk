# SPDX-License-Identifier: GPL-2.0-only
# How to compile and link puflab's sources, for the program and for its tests.

PUFLAB := $(TOP)/userspace/puflab
PUFLAB_SRCS := $(wildcard $(PUFLAB)/*.c $(PUFLAB)/*/*.c) $(TOP)/userspace/common/io.c
PUFLAB_PACKAGES := gcc libc6-dev pkg-config libgsl-dev libjson-c-dev libmd-dev libjs-chart.js
PUFLAB_MODULES := gsl json-c libmd
CHART_JS ?= /usr/share/javascript/chart.js/chart.min.js

# Fused multiply-adds would make a profile depend on the workstation's CPU.
PUFLAB_FLAGS = -I$(PUFLAB) -ffp-contract=off -DPAGE_DIRECTORY='"$(PUFLAB)/report"' \
	-DCHART_JS='"$(CHART_JS)"' $(shell $(PKG_CONFIG) --cflags $(PUFLAB_MODULES) 2>/dev/null)
PUFLAB_LIBS = $(shell $(PKG_CONFIG) --libs $(PUFLAB_MODULES)) -lm

$(eval $(call compile,puflab,$$(PUFLAB_FLAGS)))
$(call objects,puflab,$(PUFLAB_SRCS)): | puflab-packages
$(call objects,puflab,$(PUFLAB)/report/html.c): $(wildcard $(PUFLAB)/report/page.*)

puflab-packages:
	$(call need,$(PUFLAB_MODULES),$(PUFLAB_PACKAGES),test -f $(CHART_JS))

.PHONY: puflab-packages
