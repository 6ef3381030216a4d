# SPDX-License-Identifier: GPL-2.0-only
# One libFuzzer program for each parser. "make run [SECONDS=600] [FUZZERS=...]" runs them.

override CC := clang
override CFLAGS := -O1 -g
include ../../scripts/common.mk

FUZZERS ?= command blob profile capture header token claims keystore puftab recovery
SECONDS ?= 600

SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all
FLAGS := -I$(TOP)/userspace/puflab -I/usr/include/json-c
SHARED_SRCS := entry.c ../core/fixture.c $(CORE_SRCS) $(TOP)/userspace/puflab/model/encode.c \
	$(wildcard $(TOP)/userspace/puflab/capture/*.c $(TOP)/userspace/pufctl/format/*.c)

$(eval $(call compile,fuzz,$(FLAGS) $(SANITIZERS) -fsanitize=fuzzer-no-link \
	-fsanitize-coverage-ignorelist=$(CURDIR)/unguided.txt))

all: $(FUZZERS:%=$(OUT)/fuzz/%)

$(FUZZERS:%=$(OUT)/fuzz/%): $(OUT)/fuzz/%: $(call objects,fuzz,%.c $(SHARED_SRCS))
	$(call link,$(SANITIZERS) -fsanitize=fuzzer -lm -ljson-c -lcrypto)

run:
	$(Q)BUILD=$(OUT) ./run $(SECONDS) $(FUZZERS)

list:
	@echo $(FUZZERS:%=$(OUT)/fuzz/%)

tidy:
	$(call tidy,$(wildcard *.c),$(FLAGS))

.PHONY: all run list tidy
-include $(DEPENDENCIES)
