# SPDX-License-Identifier: GPL-2.0-only

# $(src) is relative in some kernels and absolute in others.
ropuf-top := $(dir $(lastword $(MAKEFILE_LIST)))

# Outside the kernel's tree nothing reads Kconfig.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_ROPUF := m
ccflags-y += -include $(ropuf-top)driver/requires.h
ifdef CONFIG_REED_SOLOMON_DEC8
CONFIG_ROPUF_REED_SOLOMON := y
ccflags-y += -DCONFIG_ROPUF_REED_SOLOMON=1
endif
endif

ccflags-y += -I$(ropuf-top)uapi -I$(ropuf-top)driver
# Linux 5.15 compiles as gnu89.
ccflags-y += -std=gnu11
# A kernel built for size would not unroll their loops.
$(foreach file,core/text core/values device/ip,$(eval CFLAGS_driver/$(file).o := -O2))

obj-$(CONFIG_ROPUF) += ropuf.o

ropuf-y := $(addprefix driver/, main.o \
	$(addprefix boot/, resume.o sysfs.o) \
	$(addprefix key/, type.o carrier.o companion.o) \
	$(addprefix binding/, binding.o commitment.o enrollment.o sketch.o wrap.o) \
	$(addprefix code/, code.o bch.o checks.o) \
	$(addprefix core/, blob.o centered.o command.o envelope.o gray.o inner.o lattice.o \
		profile.o scheme.o sign.o text.o values.o) \
	$(addprefix device/, capture.o device.o fpga.o ip.o locks.o measure.o platform.o \
		stats.o sysfs.o))
ropuf-$(CONFIG_ROPUF_REED_SOLOMON) += driver/code/rs.o
ifeq ($(CONFIG_ROPUF),y)
ropuf-y += driver/boot/chosen.o
endif
