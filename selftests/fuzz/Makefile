# SPDX-License-Identifier: GPL-2.0-only
# One libFuzzer program for each parser. "make run [SECONDS=600] [FUZZERS=...]" runs them.

override CC := clang
override CFLAGS := -O1 -g
include ../../scripts/common.mk

FUZZERS ?= command blob profile
SECONDS ?= 600

SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all
SHARED_SRCS := entry.c ../core/fixture.c $(CORE_SRCS)

$(eval $(call compile,fuzz,$(SANITIZERS) -fsanitize=fuzzer-no-link \
	-fsanitize-coverage-ignorelist=$(CURDIR)/unguided.txt))

all: $(FUZZERS:%=$(OUT)/fuzz/%)

$(FUZZERS:%=$(OUT)/fuzz/%): $(OUT)/fuzz/%: $(call objects,fuzz,%.c $(SHARED_SRCS))
	$(call link,$(SANITIZERS) -fsanitize=fuzzer -lm $(LIBRARIES))

run:
	$(Q)BUILD=$(OUT) ./run $(SECONDS) $(FUZZERS)

list:
	@echo $(FUZZERS:%=$(OUT)/fuzz/%)

tidy:
	$(call tidy,$(wildcard *.c))

.PHONY: all run list tidy
-include $(DEPENDENCIES)
