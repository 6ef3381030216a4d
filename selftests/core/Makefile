# SPDX-License-Identifier: GPL-2.0-only
# The driver's pure code on the host, with the kernel's own lib/bch and lib/reed_solomon.

include ../../scripts/common.mk

LIBRARIES = $(shell ./libraries)
FLAGS = -Ishim -idirafter $(LIBRARIES)/include -include shim/kernel.h \
	-I$(TOP)/userspace/puflab
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all
SRCS := fixture.c $(CORE_SRCS) $(wildcard $(TOP)/driver/code/*.c) $(TOP)/driver/binding/sketch.c \
	$(addprefix $(TOP)/userspace/puflab/model/,decoding.c encode.c tail.c)

$(eval $(call compile,core,$$(FLAGS)))
$(eval $(call compile,core-checked,$$(FLAGS) $(SANITIZERS)))

all: $(addprefix $(OUT)/core/,codes lattice secrets scratch)

$(OUT)/core/codes: $(call objects,core-checked,codes.c $(SRCS)) $(OUT)/core/bch.o $(OUT)/core/rs.o
	$(call link,$(SANITIZERS) -lm)

$(OUT)/core/lattice: $(call objects,core-checked,lattice.c $(SRCS)) $(OUT)/core/bch.o $(OUT)/core/rs.o
	$(call link,$(SANITIZERS) -Xlinker --wrap=bch_decode -lm)

$(OUT)/core/secrets: $(call objects,core,secrets.c $(SRCS)) $(OUT)/core/bch.o $(OUT)/core/rs.o
	$(call link,-lm)

$(OUT)/core/scratch: $(call objects,core,scratch.c $(SRCS)) $(OUT)/core/bch.o $(OUT)/core/rs.o
	$(call link,$(foreach name,malloc calloc free,-Xlinker --wrap=$(name)) -lm)

$(OUT)/core/bch.o: SOURCE := bch.c
$(OUT)/core/rs.o: SOURCE := reed_solomon/reed_solomon.c
$(OUT)/core/bch.o $(OUT)/core/rs.o: $(wildcard shim/*.h shim/*/*.h)
	$(Q)mkdir -p $(@D) && $(CC) $(PUF_CPPFLAGS) $(FLAGS) -O2 -g -w -include shim/library.h \
		-c -o $@ $(LIBRARIES)/lib/$(SOURCE)

tidy:
	$(call tidy,$(wildcard *.c) $(CORE_SRCS) $(wildcard $(TOP)/driver/code/*.c),$(FLAGS))

.PHONY: all tidy
-include $(DEPENDENCIES)
