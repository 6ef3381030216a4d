# SPDX-License-Identifier: GPL-2.0-only
# The host's side of the emulated board: the fabrics, and the module for each kernel.

include ../../scripts/common.mk
include ../rtl/verilate.mk

# "prepare" gives these, and LINUX, KERNEL_ARCH and TRIPLET.
KERNEL ?= 6.12
FABRIC ?= model

QEMU = $(shell recipes/qemu)
LAB := $(TOP)/userspace/puflab
FABRIC_FLAGS := -I$(LAB) -fPIC -fvisibility=hidden
FABRIC_SRCS := $(addprefix fabric/,fabric.c commands.c counting.c device.c rings.c synthetic.c) \
	$(addprefix $(LAB)/,console.c file.c model/measure.c) $(wildcard $(LAB)/capture/*.c) \
	$(TOP)/userspace/common/io.c $(CORE_SRCS)

$(eval $(call compile,fabric,$(FABRIC_FLAGS)))

$(call objects,fabric,fabric/counting.c): CPPFLAGS += -isystem $(QEMU)

all: $(OUT)/vm/fabric-$(FABRIC).so $(OUT)/vm/module-$(KERNEL)/stripped.ko synthesize

ifeq ($(KERNEL),stock)
KDIR := $(LINUX)/headers
KBUILD := CONFIG_DEBUG_INFO_BTF_MODULES=
all: $(OUT)/vm/uio/fabric-uio.ko
else
KDIR := $(LINUX)
all: $(OUT)/vm/uImage-$(KERNEL)
endif
KBUILD += -s -j2 ARCH=$(KERNEL_ARCH) CROSS_COMPILE=$(TRIPLET)-

synthesize: $(OUT)/synthesize

$(OUT)/synthesize: $(call objects,fabric,fabric/synthesize.c fabric/synthetic.c)
	$(call link,-lm)

$(OUT)/vm/fabric-model.so: $(call objects,fabric,$(FABRIC_SRCS) fabric/model.c)
	$(call link,-shared -lm)

$(OUT)/vm/fabric-rtl.so: $(call objects,fabric,$(FABRIC_SRCS)) fabric/rtl.cpp $(CORE_RTL)
	$(call verilate,ropuf_core,-CFLAGS -fPIC -LDFLAGS -shared)

# NETLIST may name that of a finished build. yosys's own models stand in for its cells.
NETLIST ?= $(OUT)/vm/bitstream/work/netlist.json

$(OUT)/vm/bitstream/work/netlist.json: $(shell find $(TOP)/rtl -name '*.v' -o -name '*.py')
	$(Q)$(TOP)/rtl/bitstream/build.py --part xc7z020 --output $(OUT)/vm/bitstream --netlist-only

$(OUT)/vm/netlist.v: $(NETLIST) $(wildcard netlist/*)
	$(Q)$(TOP)/scripts/need yosys
	$(Q)mkdir -p $(@D) && netlist/open-up.py <$< >$@.json
	$(Q)yosys -q -p 'read_verilog -defer -nowb +/xilinx/cells_sim.v; delete $$abstract?RAMB18E1' \
		-p 'read_verilog netlist/RAMB18E1.v; read_json $@.json; hierarchy -check -top netlist' \
		-p 'proc; flatten; opt_clean -purge; opt_expr -fine; opt -fast -purge; splitnets' \
		-p 'write_verilog -noattr $@'

$(OUT)/vm/fabric-netlist.so: $(call objects,fabric,$(FABRIC_SRCS)) fabric/netlist.cpp \
		$(OUT)/vm/netlist.v
	$(call verilate,netlist,-Wno-fatal -Wno-lint -Wno-UNOPTFLAT -CFLAGS -fPIC -LDFLAGS -shared)

$(OUT)/vm/module-$(KERNEL)/stripped.ko: $(shell find $(TOP)/driver $(TOP)/uapi -type f) \
		$(TOP)/Kbuild $(LINUX)
	$(call say,MODULE,"for Linux $(KERNEL)")
	$(Q)MAKEFLAGS= $(TOP)/scripts/build-module $(KDIR) $(@D) $(KBUILD)
	$(Q)$(TRIPLET)-strip --strip-debug -o $@ $(@D)/ropuf.ko

$(OUT)/vm/uio/fabric-uio.ko: $(wildcard uio/*) $(LINUX)
	$(Q)mkdir -p $(@D) && cp uio/* $(@D) && MAKEFLAGS= make -C $(KDIR) M=$(@D) $(KBUILD) modules

# QEMU would load a bare Image at the wrong offset, and unpacking a zImage takes a second.
$(OUT)/vm/uImage-$(KERNEL): $(LINUX)
	$(Q)mkdir -p $(@D) && mkimage -A arm -C none -a 0x8000 -e 0x8000 \
		-d $(LINUX)/arch/arm/boot/Image $@ >/dev/null

tidy:
	$(call tidy,$(wildcard fabric/*.c guest/*.c),-I$(LAB) -isystem $(QEMU))

.PHONY: all synthesize tidy
-include $(DEPENDENCIES)
