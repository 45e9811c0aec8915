# The project's own checks. Included by the Makefile.
SANITIZED      := $(BUILD)/sanitize
SANITIZE_FLAGS := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -DTCS_PORTABLE
UNIT_SOURCES   := $(wildcard tests/unit/*_test.c)
UNIT_SUPPORT   := $(filter-out $(UNIT_SOURCES),$(wildcard tests/unit/*.c))
UNIT_PROGRAMS   = $(UNIT_SOURCES:tests/unit/%.c=$(BUILD)/unit/%)
C_SOURCES      := $(wildcard csrc/*/*.c csrc/*/*/*.c sim/*/*.c sim/*/*/*.c tests/*/*.c)
FORMATTED      := $(C_SOURCES) $(wildcard csrc/*/*.h csrc/*/*/*.h tests/*/*.h) $(shell find sim -name '*.cpp' -o -name '*.h')
SCRIPTS        := .ci/run $(shell find sim tests -name '*.sh')
# How far the static analyzer follows each function. Its own default, 225000, takes seven times as long.
ANALYZER_NODES ?= 20000

.PHONY: test test-slurm fuzz test-programs unit-programs lint lint-steps lint-format lint-shell lint-includes lint-rtl format
.SECONDARY:

# ONLY=<pattern> narrows it to the suites or tests that match.
test: all test-programs
	@tests/run.sh $(BUILD) "$$ONLY"

test-slurm: all
	@sim/tools/packages.sh slurm
	@tests/slurm.sh $(BUILD)

# FUZZ_SECONDS=N; what it finds is left in build/fuzz.
fuzz: program
	@sim/tools/packages.sh fuzz
	@$(MAKE) -s $(PARALLEL) CC=clang BUILD=$(BUILD)/fuzz CFLAGS='$(SANITIZE_FLAGS) -fsanitize=fuzzer-no-link' $(BUILD)/fuzz/fuzzer
	@tests/fuzz/seeds.sh $(BUILD) $(BUILD)/fuzz/corpus
	cd $(BUILD)/fuzz && ./fuzzer -max_total_time=$${FUZZ_SECONDS:-300} -max_len=8192 -timeout=20 -close_fd_mask=2 corpus

$(BUILD)/fuzzer: $(call objects,tests/fuzz/parsers.c) $(BUILD)/libtconsim.a
	$(CC) $(CFLAGS) -fsanitize=fuzzer -o $@ $^ $(LINK_WITH)

$(BUILD)/mangle: $(call objects,tests/fuzz/mangle.c tests/fuzz/parsers.c) $(BUILD)/libtconsim.a
	$(CC) $(CFLAGS) -o $@ $^ $(LINK_WITH)

$(BUILD)/solver_trials: $(call objects,$(wildcard tests/solver/*.c)) $(BUILD)/libtconsim.a
	$(CC) $(CFLAGS) -o $@ $^ $(LINK_WITH)

test-programs:
	@sim/tools/packages.sh build view lint test systemc
	@$(MAKE) -s $(PARALLEL) BUILD=$(SANITIZED) CFLAGS='$(SANITIZE_FLAGS)' $(SANITIZED)/tconsim $(SANITIZED)/mangle unit-programs
	@$(MAKE) -s $(PARALLEL) $(BUILD)/solver_trials

unit-programs: $(UNIT_PROGRAMS)

$(BUILD)/unit/%: $(call objects,tests/unit/%.c $(UNIT_SUPPORT)) $(BUILD)/libtconsim.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LINK_WITH) $(shell pkg-config --libs cmocka)

lint:
	@sim/tools/packages.sh build lint
	@$(MAKE) -s -k $(PARALLEL) lint-steps

lint-steps: lint-format lint-shell lint-includes lint-rtl $(C_SOURCES:%.c=$(BUILD)/lint/%.ok)

lint-format:
	clang-format --dry-run -Werror $(FORMATTED)

lint-shell:
	shellcheck -x $(SCRIPTS)

lint-includes:
	tests/lint_includes.sh csrc

lint-rtl:
	tests/lint_rtl.sh

# A file is checked again only when it, or a header that it includes, has changed.
$(BUILD)/lint/%.ok: %.c .clang-tidy
	@mkdir -p $(@D)
	$(CC) $(C_OPTIONS) $(call includes_for,$<) $(if $(filter csrc/%,$<),$(WARNINGS) -Werror) -O2 -fsyntax-only -MMD -MP -MT $@ -MF $(@:.ok=.d) $<
	clang-tidy --quiet $< -- $(C_OPTIONS) $(call includes_for,$<) \
	    -Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_NODES) >$@.log 2>&1 || { cat $@.log; false; }
	touch $@

format:
	@clang-format -i $(FORMATTED)

-include $(wildcard $(BUILD)/lint/*/*/*.d $(BUILD)/lint/*/*/*/*.d)
