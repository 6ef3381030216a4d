# SPDX-License-Identifier: GPL-2.0-only
# The tests' fixtures: synthetic boards of one design, and a profile for each of SCHEMES.

include ../../scripts/common.mk

FIXTURES := $(OUT)/fixtures

all: $(SCHEMES:%=$(FIXTURES)/%.profile)

$(OUT)/puflab: FORCE
	$(Q)$(MAKE) -C $(TOP)/userspace/puflab

$(OUT)/synthesize: FORCE
	$(Q)$(MAKE) -C $(TOP)/selftests/vm synthesize

# Seeds below 101 are left for the boards under test.
$(FIXTURES)/board200.csv: $(OUT)/synthesize
	$(Q)mkdir -p $(@D) && $< --reads 40 $(@D) 101 200

$(FIXTURES)/dual/board120.csv: $(OUT)/synthesize
	$(Q)mkdir -p $(@D) && $< --banks 2 --reads 40 $(@D) 101 120

$(FIXTURES)/%.profile: $(OUT)/puflab $(FIXTURES)/board200.csv $(FIXTURES)/dual/board120.csv
	$(Q)./calibrate $< $* $@ $(@D)$(if $(filter lattice%,$*),/dual)/board*.csv >/dev/null 2>&1

.PHONY: all FORCE
