# SPDX-License-Identifier: GPL-2.0-only OR BSD-2-Clause

include ../scripts/common.mk

SOURCES := $(wildcard *.v) xilinx7/ropuf_ring.v

all: synth

synth: $(OUT)/rtl/ropuf.json
	$(Q)yosys/report.py $<

$(OUT)/rtl/ropuf.json: $(SOURCES) Makefile
	$(Q)$(TOP)/scripts/need yosys python3
	$(call say,YOSYS,$@)
	$(Q)mkdir -p $(@D) && yosys -qq -l $(@D)/yosys.log -p \
		'synth_xilinx -top ropuf -flatten -noiopad -noclkbuf -abc9' \
		-p 'setattr -mod -unset keep_hierarchy; flatten; write_json $@' $(SOURCES)

.PHONY: all synth
