PLATFORMS := x86_64-gnu x86_64-musl aarch64-gnu aarch64-musl
HERE := $(shell uname -m)-$(if $(findstring musl,$(shell ldd --version 2>&1)),musl,gnu)
# The architecture and the C library that the module is for.
PLATFORM := $(HERE)
ARCH := $(firstword $(subst -, ,$(PLATFORM)))
# Each is the platform if it differs from this machine's in that way, and is empty otherwise.
OTHER_PLATFORM := $(filter-out $(HERE),$(PLATFORM))
OTHER_ARCH := $(if $(filter $(ARCH)-%,$(HERE)),,$(PLATFORM))

BUILD ?= build$(OTHER_PLATFORM:%=/%)
# The folder of the compiled guest, which builds with other flags share.
GUEST ?= build
CACHE ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/weir

VERSION := $(shell sed -n 's/^  "version": "\(.*\)",/\1/p' package.json)
NODE_MAJOR := $(shell sed -n 's/^    "node": ">=\([0-9]*\).*/\1/p' package.json)
# Named after its sources, so that every checkout of them shares one build.
DEPS := $(CACHE)/deps-$(shell cat $(sort $(shell find host/deps \( -name target -o -path host/deps/wasm \) -prune -o -type f -print)) | sha256sum | cut -c1-16)
RUNTIME := $(DEPS)/$(PLATFORM)/libweir_runtime.a
PRECOMPILER := $(DEPS)/precompiler/weir-precompile
# It takes longer to build, so only another architecture asks for it.
ANY_ARCH_PRECOMPILER := $(DEPS)/any-arch-precompiler/weir-precompile
ZIG_CC := scripts/zig-cc $(PLATFORM)
GCC_MAJOR := 16
PACKAGES := node_modules/.package-lock.json
# Debian's and Ubuntu's Redis service may load code only from under /usr/lib.
MODULE_DIR ?= /usr/lib/redis/modules

CFLAGS ?= -O2 -flto=auto
HOST_FLAGS := -std=gnu23 -D_GNU_SOURCE -DWEIR_VERSION='"$(VERSION)"' -isystem $(dir $(RUNTIME))include -I$(GUEST) -fPIC -fvisibility=hidden \
  -fstack-protector-strong -fno-plt -Wall -Wextra -Werror
LINK_FLAGS := -shared -Wl,--gc-sections,-z,relro,-z,now
IMAGES := $(GUEST)/guest.$(ARCH) $(GUEST)/guest.pulley
IMAGE := $(GUEST)/image-$(ARCH).o
ENGINE := $(patsubst %.c,$(BUILD)/%.o,$(wildcard host/core/*.c))
SERVER := $(patsubst %.c,$(BUILD)/%.o,$(wildcard host/redis/*.c host/redis/*/*.c))

# Zig links the module, as it can do so for an old glibc. It compiles only for other platforms.
ifdef OTHER_PLATFORM
COMPILE := $(ZIG_CC) -g0
MODULE_OBJECTS := $(ENGINE) $(SERVER)
else
COMPILE := $(CC) @$(BUILD)/libc.flags
MODULE_OBJECTS := $(BUILD)/module.o
endif

MAKEFLAGS += --jobs=$(shell nproc) --no-print-directory
.DELETE_ON_ERROR:
.PHONY: build module addon client deps tools compiler install package demo run generate docs screenshot bench fuzz simulate test-sanitize test-platform lint format clean

build: module addon client
module: $(BUILD)/weir.so
addon: $(BUILD)/weir.node
deps: $(RUNTIME) $(PRECOMPILER)
client: dist/cli/main.js

tools:
	@[ "$$(node --version 2>/dev/null | sed 's/^v//; s/\..*//')" -ge $(NODE_MAJOR) ] 2>/dev/null || \
	  { echo "Weir needs Node $(NODE_MAJOR) or later. Install it from https://nodejs.org, then try again." >&2; exit 1; }

compiler:
	@$(if $(filter $(PLATFORM),$(PLATFORMS)),,$(error The module cannot be built for $(PLATFORM). PLATFORM is one of: $(PLATFORMS)))
	@[ "$$($(CC) -dumpversion 2>/dev/null | cut -d. -f1)" -ge $(GCC_MAJOR) ] 2>/dev/null || \
	  { echo "Weir needs GCC $(GCC_MAJOR) or later. Install it, or name it as in CC=gcc-$(GCC_MAJOR) CXX=g++-$(GCC_MAJOR)." >&2; exit 1; }

# An installed copy of the package has no lock file.
$(PACKAGES): $(wildcard package-lock.json) | tools
	npm $(if $<,ci,install) --include=dev --ignore-scripts --no-audit --no-fund

$(RUNTIME): | compiler
	@scripts/build-deps runtime $(@D) $(OTHER_PLATFORM)

$(PRECOMPILER): | compiler
	@scripts/build-deps precompiler $(@D)

# Cargo writes both to one place, so they take turns.
$(ANY_ARCH_PRECOMPILER): | $(PRECOMPILER)
	@scripts/build-deps precompiler $(@D) $(PLATFORM)

build/guest.wasm: $(shell find assembly -name '*.ts') asconfig.json $(PACKAGES)
	@echo "ASC  $@"
	@node_modules/.bin/asc assembly/index.ts $(ASC_FLAGS)

build/declarations.wasm: $(shell find assembly -name '*.ts') asconfig.json $(PACKAGES)
	@echo "ASC  $@"
	@node_modules/.bin/asc assembly/declarations.ts --outFile $@ --optimizeLevel 0

$(GUEST)/guest.pulley: $(PRECOMPILER)
$(GUEST)/guest.$(ARCH): $(if $(OTHER_ARCH),$(ANY_ARCH_PRECOMPILER),$(PRECOMPILER))
$(IMAGES): $(GUEST)/guest.%: $(GUEST)/guest.wasm
	@echo "AOT  $@"
	@$(filter %/weir-precompile,$^) $* $< $@

$(IMAGE): host/core/image.S $(IMAGES)
	@$(if $(OTHER_ARCH),$(ZIG_CC),$(CC)) -c -DNATIVE='"$(GUEST)/guest.$(ARCH)"' -DPULLEY='"$(GUEST)/guest.pulley"' -o $@ $<

# The headers of the C library that Zig links to. A newer glibc's would rename some calls, such as strtol.
# The first run installs Zig, with its errors in sight.
$(BUILD)/libc.flags: scripts/zig-cc $(RUNTIME)
	@mkdir -p $(@D)
	@$(ZIG_CC) --version >/dev/null
	@{ echo -nostdinc -iwithprefix include; $(ZIG_CC) -E -v -xc /dev/null 2>&1 | grep -oE -- '-isystem \S*/libc/\S*|-D __GLIBC\S*'; } > $@

$(GUEST)/counts.h: $(GUEST)/guest.wasm scripts/count-declarations.js
	@node scripts/count-declarations.js $< > $@

$(BUILD)/host/redis/handlers.o $(BUILD)/host/redis/persistence.o: $(GUEST)/counts.h

# Zig refuses -flto=auto, whose value matters only when GCC links.
$(BUILD)/%.o: %.c $(wildcard host/*/*.h host/*/*/*.h) package.json $(RUNTIME) $(BUILD)/libc.flags
	@echo "CC   $<"
	@mkdir -p $(@D)
	@$(COMPILE) $(patsubst -flto=%,-flto,$(CFLAGS)) $(HOST_FLAGS) -c -o $@ $<

# Only GCC can optimise its objects as a whole.
$(BUILD)/module.o: $(ENGINE) $(SERVER)
	@$(CC) $(CFLAGS) -r -flinker-output=nolto-rel -o $@ $^

$(BUILD)/weir.so: host/redis/module.ld $(MODULE_OBJECTS) $(IMAGE) $(RUNTIME)
	@echo "LINK $@"
	@$(ZIG_CC) -O2 $(LINK_FLAGS) -Wl,-z,defs,-T,$< -o $@ $(filter-out $<,$^) -lunwind $(LDLIBS)

$(BUILD)/%.o: %.cc $(wildcard host/node/*.h) $(PACKAGES) | compiler
	@echo "CXX  $<"
	@mkdir -p $(@D)
	@$(CXX) -O2 -std=c++23 -DNAPI_CPP_EXCEPTIONS -isystem node_modules/node-addon-api \
	  -isystem node_modules/node-api-headers/include -fPIC -fvisibility=hidden -Wall -Wextra -Werror -c -o $@ $<

# Never unloaded, as worker threads share its state. It has its own C++ library, as the system's may be older than GCC's.
$(BUILD)/weir.node: $(ENGINE) $(addprefix $(BUILD)/host/node/,engine.o slice.o addon.o table.o) $(IMAGE) $(RUNTIME)
	@$(if $(OTHER_PLATFORM),$(error Only the module can be built for another platform: make module PLATFORM=$(PLATFORM)))
	@echo "LINK $@"
	@$(CXX) $(CFLAGS) $(LINK_FLAGS) -static-libgcc -static-libstdc++ -Wl,--exclude-libs,ALL,--strip-debug,-z,nodelete \
	  -o $@ $^ -lm -ldl -lpthread

dist/cli/main.js: $(shell find client -name '*.ts' 2>/dev/null) tsconfig.json build/guest.wasm $(PACKAGES)
	@echo "TSC  dist"
	@scripts/build-client dist

build/mcrypt.so: host/plugins/mcrypt.c | compiler
	@scripts/install-tools libmcrypt-dev:/usr/include/mcrypt.h
	@mkdir -p $(@D)
	$(CC) -O2 -std=gnu23 -Wall -Wextra -Werror -shared -fPIC -o $@ $< -lmcrypt

# It builds nothing if the module is there, so that it can run as root.
install: $(if $(wildcard $(BUILD)/weir.so),,module)
	install -D -m 755 $(BUILD)/weir.so $(DESTDIR)$(MODULE_DIR)/weir.so

# The commands' specs come from a module that runs here.
package: module
	@$(if $(OTHER_PLATFORM),$(MAKE) module PLATFORM=$(HERE))
	@scripts/install-tools redis-server:redis-server zip:zip
	@node_modules/.bin/tsx scripts/package.ts --platform $(PLATFORM) --build $(BUILD) $(ARGS)

test-sanitize: build build/mcrypt.so
	$(MAKE) module BUILD=build/sanitize CFLAGS='-O1 -fsanitize=address,undefined -fno-sanitize-recover=all' \
	  LDLIBS="$$($(CC) -print-file-name=libasan.so) $$($(CC) -print-file-name=libubsan.so)"
	WEIR_TEST_IN=local WEIR_TEST_MODULE=build/sanitize/weir.so WEIR_TEST_PRELOAD=$$($(CC) -print-file-name=libasan.so) \
	  ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 \
	  ./run_tests.sh test/commands $(addprefix test/server/,access damage index loading migration persistence policy- propagation rights twins)

PLATFORM_TESTS := $(addprefix test/commands/,policy-check policy-time counters envelope patterns) test/server/persistence

# WEIR_TEST_SERVER names a server for PLATFORM. Without it, Debian's runs under QEMU, which will not do for musl.
test-platform: module
	@$(if $(WEIR_TEST_SERVER)$(filter %-gnu,$(PLATFORM)),,$(error Set WEIR_TEST_SERVER to a redis-server for $(PLATFORM)))
	server=$${WEIR_TEST_SERVER:-$$(scripts/emulated-redis $(ARCH))} && \
	  MAKEFLAGS= WEIR_TEST_IN=local WEIR_TEST_MODULE=$(BUILD)/weir.so WEIR_TEST_SERVER=$$server ./run_tests.sh $(or $(ARGS),$(PLATFORM_TESTS))

generate: build/declarations.wasm
	node_modules/.bin/tsx scripts/generate/main.ts

docs: build
	node_modules/.bin/tsx scripts/command-reference.ts > docs/commands.md

screenshot: build
	@scripts/install-tools chromium:/usr/bin/chromium
	node_modules/.bin/tsx scripts/report-screenshot.ts

bench: build
	@scripts/install-tools redis-server:redis-server redis-tools:redis-benchmark openssl:openssl
	@node_modules/.bin/tsx bench/main.ts $(ARGS)

fuzz: build
	@scripts/install-tools redis-server:redis-server
	node_modules/.bin/vitest run --config test/fuzz/vitest.config.ts

# The tests run a few seeds of this. FUZZ_SEED names the first, and FUZZ_RUNS how many.
simulate: build
	@scripts/install-tools redis-server:redis-server
	FUZZ_RUNS=$${FUZZ_RUNS:-300} WEIR_TEST_IN=local node_modules/.bin/vitest run test/client/cluster-simulation

demo: build
	@node bin/weir.js demo --yes

run: build
	@node bin/weir.js serve --yes $(if $(PORT),--port $(PORT))

C_SOURCES = $(shell git ls-files --cached --others --exclude-standard '*.c' '*.cc' '*.h')

# The compiler's warnings are errors in every build.
lint: $(PACKAGES) build/guest.wasm build/declarations.wasm
	@scripts/install-tools clang-format-22:clang-format-22
	node_modules/.bin/biome ci --error-on-warnings
	clang-format-22 --dry-run --Werror $(C_SOURCES)
	node_modules/.bin/tsc -p tsconfig.check.json
	node_modules/.bin/asc assembly/index.ts --noEmit
	node_modules/.bin/tsx scripts/generate/main.ts --check
	@scripts/build-client build/dist
	@diff -rq build/dist dist || { echo "dist/ is out of date: delete it, run make client, and commit it"; exit 1; }

format: $(PACKAGES)
	clang-format-22 -i $(C_SOURCES)
	node_modules/.bin/biome check --write

clean:
	rm -rf build
