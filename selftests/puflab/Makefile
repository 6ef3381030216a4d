# SPDX-License-Identifier: GPL-2.0-only

include ../../scripts/common.mk
include ../../userspace/puflab/puflab.mk

all: $(OUT)/lab-numerics

$(OUT)/lab-numerics: $(call objects,puflab,numerics.c $(filter-out %/main.c,$(PUFLAB_SRCS)) \
		$(CORE_SRCS))
	$(call link,$(PUFLAB_LIBS))

tidy:
	$(call tidy,numerics.c,$(PUFLAB_FLAGS))

.PHONY: all tidy
-include $(DEPENDENCIES)
