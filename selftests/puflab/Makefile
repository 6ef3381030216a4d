# SPDX-License-Identifier: GPL-2.0-only

include ../../scripts/common.mk
include ../../userspace/puflab/puflab.mk

PROGRAMS := numerics fleets

all: $(PROGRAMS:%=$(OUT)/lab-%)

$(PROGRAMS:%=$(OUT)/lab-%): $(OUT)/lab-%: $(OUT)/obj/puflab/selftests/puflab/%.o \
		$(call objects,puflab,$(filter-out %/main.c,$(PUFLAB_SRCS)) $(CORE_SRCS))
	$(call link,$(PUFLAB_LIBS))

tidy:
	$(call tidy,$(PROGRAMS:=.c),$(PUFLAB_FLAGS))

.PHONY: all tidy
-include $(DEPENDENCIES)
