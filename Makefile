# The entry to everything. `make help` lists the targets and their variables.
VERSION := 0.1.0
BUILD   ?= build
CFLAGS  ?= -O2 -g
OUT     ?= $(BUILD)/sim

LIBRARIES := inih jansson libpng zlib
WARNINGS  := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
# Fused multiply-adds would round differently from one machine to the next.
C_OPTIONS  = -std=c11 -ffp-contract=off -ftree-vectorize -D_GNU_SOURCE -DTCS_VERSION='"$(VERSION)"' \
             $(patsubst -I%,-isystem %,$(shell pkg-config --cflags $(LIBRARIES)))
LINK_WITH  = $(shell pkg-config --libs $(LIBRARIES)) -lfdt -lm -ldl -pthread

# A group of csrc/ is compiled with only itself and the groups below it in sight. base/ is found from csrc/.
SEES_base     :=
SEES_spec     := spec
SEES_stimulus := stimulus spec
SEES_dut      := dut spec
SEES_judge    := judge spec
SEES_bench    := bench stimulus dut $(SEES_judge)
SEES_output   := output $(SEES_bench)
SEES_campaign := campaign $(SEES_output)
SEES_api      := api $(SEES_campaign)
SEES_cli      := $(SEES_campaign)
includes_for   = -Icsrc $(addprefix -Icsrc/,$(SEES_$(if $(filter csrc/%,$1),$(word 2,$(subst /, ,$1)),api)))

CLI_SOURCES     := $(wildcard csrc/cli/*.c)
LIBRARY_SOURCES := $(filter-out $(CLI_SOURCES),$(wildcard csrc/*/*.c csrc/*/*/*.c))
objects          = $(1:%.c=$(BUILD)/obj/%.o)
TCONSIM         := $(BUILD)/tconsim

# Users' values reach recipes through the environment, so that the shell never parses them.
USER_VARIABLES := PANEL TEST SEED WAVES DUT INTO RECEIVER ENGINE SHARD SUITE SEEDS TIMEOUT SET MUTANTS FUZZ_SECONDS ROUNDS JOBS VECTORS DRAWS SWEEPS RETRY BASELINE OUT ONLY PREFIX DESTDIR NO_INSTALL
$(foreach name,$(USER_VARIABLES),$(if $(filter command environment,$(origin $(name))),\
  $(eval override $(name) := $$(value $(name)))))
export $(USER_VARIABLES)

MAKEFLAGS += --no-print-directory
PARALLEL   = $(if $(findstring -j,$(MAKEFLAGS)),,-j$(shell nproc))
.DELETE_ON_ERROR:
.PHONY: all help program sim cdc platform coverage mutate bench baseline view install dist clean

all: program
	@$(TCONSIM) build $${DUT:+--dut="$$DUT"}

help:
	@cat sim/tools/help.txt

# The packages must be there before pkg-config is asked, hence the second make. The lock lets two
# runs share a checkout.
program:
	@sim/tools/packages.sh build
	@mkdir -p $(BUILD) && flock $(BUILD) $(MAKE) -s $(PARALLEL) $(TCONSIM)

sim: program
	@sim/tools/packages.sh view cdc
	@[ "$$ENGINE" != systemc ] || sim/tools/packages.sh systemc
	@sim/tools/regress.sh $(TCONSIM)

cdc: program
	@sim/tools/packages.sh cdc
	@$(TCONSIM) cdc $${DUT:+--dut="$$DUT"}

platform: program
	@sim/tools/packages.sh systemc
	@flock $(BUILD) $(MAKE) -s $(BUILD)/platform
	@$(BUILD)/platform "$${PANEL:-V216B1-LE1}" "$$OUT"

coverage: program
	@sim/tools/packages.sh coverage
	@sim/tools/coverage.sh $(BUILD)

mutate: program
	@sim/tools/packages.sh mutate
	@[ "$$SET" = realistic ] || sim/tools/mutate.sh $(BUILD)
	@[ "$$SET" = operators ] || sim/tools/bugs.sh $(BUILD)

bench: program
	@sim/tools/packages.sh systemc bench
	@flock $(BUILD) $(MAKE) -s $(BUILD)/floor
	@sim/tools/benchmark.sh $(BUILD)

baseline: program
	@sim/tools/regress.sh $(TCONSIM) accept

view: program
	@sim/tools/packages.sh view
	@$(TCONSIM) view -- $(BUILD) "$$OUT"

install: program
	@sim/tools/install.sh $(BUILD) $(VERSION)

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/tconsim-$(VERSION).tar.gz --sort=name --owner=0 --group=0 \
	    --transform 's,^,tconsim-$(VERSION)/,' Makefile README.md csrc docs panels rtl sim tests vectors waves \
	    .ci .github .clang-format .clang-tidy

clean:
	rm -rf $(BUILD)

$(TCONSIM): $(call objects,$(CLI_SOURCES)) $(BUILD)/libtconsim.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@.new $^ $(LINK_WITH) && mv $@.new $@

$(BUILD)/floor: $(call objects,sim/benchmark/floor.c) $(BUILD)/libtconsim.a
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LINK_WITH)

$(BUILD)/platform: sim/systemc/platform.cpp $(BUILD)/libtconsim.a
	$(CXX) -std=c++17 -Wall $(call includes_for,$<) $(CXXFLAGS) $(LDFLAGS) -o $@ $^ $(LINK_WITH) $(shell pkg-config --cflags --libs systemc)

$(BUILD)/libtconsim.a: $(call objects,$(LIBRARY_SOURCES))
	rm -f $@ && $(AR) rcs $@ $^

# The dependencies name BUILD itself, so that they hold however it is spelt.
$(BUILD)/obj/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(C_OPTIONS) $(call includes_for,$<) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP -MT '$$(BUILD)/obj/$*.o' -c -o $@ $<

-include $(wildcard $(BUILD)/obj/*/*/*.d $(BUILD)/obj/*/*/*/*.d)
include tests/tests.mk
