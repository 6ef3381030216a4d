# SPDX-License-Identifier: GPL-2.0-only
# "make help" lists the targets.

KDIR ?= /lib/modules/$(shell uname -r)/build
BUILD ?= build
PART ?= xc7z020
SEED ?= 1
export BUILD RO_DATA
MAKEFLAGS += --no-print-directory

# The suite that every machine and kernel runs, and what the RTL runs of it.
GUEST_TESTS := $(addprefix selftests/,driver/functional.test driver/races.test \
	compat/samples.test pufctl/keys.test pufctl/luks.test pufctl/unlock.test)
RTL_TESTS := $(addprefix selftests/,driver/functional.test compat/samples.test)

TESTS := $(wildcard selftests/*/*.test)
SLOW_TESTS := $(wildcard selftests/*/*.slow) $(GUEST_TESTS:%=zynqmp:model:%) $(RTL_TESTS:%=6.12:rtl:%)
# Each further kernel takes ten minutes of CPU time to build.
LONG_TESTS := $(GUEST_TESTS:%=debug:model:%) $(wildcard selftests/*/*.long) $(GUEST_TESTS:%=6.1:model:%)

all: tools module ## the tools, and the module for KDIR

module: ## build/module/ropuf.ko, against KDIR
	@scripts/build-module $(KDIR) $(BUILD)/module

# A cross build is for the board, which has no use for the lab.
tools: pufctl $(if $(CROSS_COMPILE),,puflab) ## pufctl and puflab

pufctl: ## build/pufctl and the LUKS2 token plugin, for the board
	@$(MAKE) -C userspace/pufctl

puflab: ## build/puflab, for the workstation
	@$(MAKE) -C userspace/puflab

pufcapture: ## build/pufcapture, static, for a board without the driver
	@$(MAKE) -C userspace/pufcapture

bitstream: ## build/PART/ropuf.bit, for PART=xc7z020 or xc7z010; VERILOG=FILES adds yours
	@test -x /usr/bin/python3 && command -v dtc >/dev/null || \
		scripts/need python3 device-tree-compiler
	@rtl/bitstream/build.py --part '$(PART)' --output '$(BUILD)/$(PART)' --seed '$(SEED)' $(VERILOG)

ip: ## build/ip, the IP packaged for Vivado
	@rtl/vivado/package.py '$(BUILD)/ip'

demo: ## the whole story on an emulated board; DATA=DIR uses your captures
	@selftests/demo/demo "$$DATA"

test: board ## the tests that take a few minutes
	@selftests/run $(TESTS)

test-slow: board ## the ZynqMP, the RTL, boot images, packages and sweeps
	@selftests/run $(SLOW_TESTS)

test-long: board ## what is too long for CI: whole sweeps, other kernels, Debian 13
	@selftests/run $(LONG_TESTS)

bench: board ## speed and size, against their targets
	@JOBS=1 selftests/run $(wildcard selftests/*/*.bench)

fuzz: ## each fuzzer for SECONDS=600
	@$(MAKE) -C selftests/fuzz run

synth: ## the IP's size, by yosys
	@$(MAKE) -C rtl synth

lint: ## every linter and type checker
	@selftests/run $(wildcard selftests/lint/*.lint)

board:
	@selftests/vm/prepare

deb: ## Debian packages, in build/deb
	@scripts/build-packages $(BUILD)/deb

install: install-board $(if $(CROSS_COMPILE),,install-lab) ## the tools; takes DESTDIR and PREFIX
	@test ! -f $(BUILD)/module/ropuf.ko || $(MAKE) install-module

install-board: ## pufctl, the token plugin and the boot integration
	@$(MAKE) -C userspace/pufctl install
	@$(MAKE) -C userspace/boot install

install-lab: ## puflab
	@$(MAKE) -C userspace/puflab install

install-module: module ## the module
	@$(MAKE) -C $(KDIR) M=$(abspath $(BUILD)/module) INSTALL_MOD_PATH=$(DESTDIR) modules_install

clean: ## remove build/; the cached kernels stay
	rm -rf $(BUILD)

help:
	@sed -n 's/^\([a-z-]*\):.*## \(.*\)/\1|\2/p' Makefile | \
		awk -F'|' '{ printf "make %-15s %s\n", $$1, $$2 }'

.PHONY: all module tools pufctl puflab pufcapture bitstream ip demo test test-slow test-long \
	bench fuzz synth lint board deb install install-board install-lab install-module clean help
