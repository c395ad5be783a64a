BUILD ?= build
# The folder of the compiled guest, which builds with other flags share.
GUEST ?= build
CACHE ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/weir

VERSION := $(shell sed -n 's/^  "version": "\(.*\)",/\1/p' package.json)
NODE_MAJOR := $(shell sed -n 's/^    "node": ">=\([0-9]*\).*/\1/p' package.json)
# Named after its sources, so that every checkout of them shares one build.
DEPS := $(CACHE)/deps-$(shell cat $(sort $(shell find host/deps \( -name target -o -path host/deps/wasm \) -prune -o -type f -print)) | sha256sum | cut -c1-16)
RUNTIME := $(DEPS)/libweir_runtime.a
PACKAGES := node_modules/.package-lock.json
# Debian's and Ubuntu's Redis service may load code only from under /usr/lib.
MODULE_DIR ?= /usr/lib/redis/modules

CFLAGS ?= -O2 -flto=auto
HOST_FLAGS := -std=gnu23 -D_GNU_SOURCE -DWEIR_VERSION='"$(VERSION)"' -isystem $(DEPS)/include -I$(GUEST) -fPIC -fvisibility=hidden \
  -fstack-protector-strong -fno-plt -Wall -Wextra -Werror
LINK_FLAGS := -shared -static-libgcc -Wl,--gc-sections,--exclude-libs,ALL,--strip-debug,-z,relro,-z,now
LIBRARIES := $(RUNTIME) -lm -ldl -lpthread
ENGINE := $(patsubst %.c,$(BUILD)/%.o,$(wildcard host/core/*.c)) $(GUEST)/image.o
SERVER := $(patsubst %.c,$(BUILD)/%.o,$(wildcard host/redis/*.c host/redis/*/*.c))

MAKEFLAGS += --jobs=$(shell nproc) --no-print-directory
.DELETE_ON_ERROR:
.SECONDARY: $(GUEST)/guest.native $(GUEST)/guest.pulley
.PHONY: build module addon client deps tools install package demo run generate docs screenshot bench fuzz simulate test-sanitize lint format clean

build: module addon client
module: $(BUILD)/weir.so
addon: $(BUILD)/weir.node
deps: $(RUNTIME)
client: dist/cli/main.js

tools:
	@[ "$$(node --version 2>/dev/null | sed 's/^v//; s/\..*//')" -ge $(NODE_MAJOR) ] 2>/dev/null || \
	  { echo "Weir needs Node $(NODE_MAJOR) or later. Install it from https://nodejs.org, then try again." >&2; exit 1; }
	@scripts/install-tools build-essential:c++

# An installed copy of the package has no lock file.
$(PACKAGES): $(wildcard package-lock.json) | tools
	npm $(if $<,ci,install) --include=dev --ignore-scripts --no-audit --no-fund

$(RUNTIME): | tools
	@mkdir -p $(CACHE)
	@scripts/build-deps $(DEPS)

build/guest.wasm: $(shell find assembly -name '*.ts') asconfig.json $(PACKAGES)
	@echo "ASC  $@"
	@node_modules/.bin/asc assembly/index.ts $(ASC_FLAGS)

build/declarations.wasm: $(shell find assembly -name '*.ts') asconfig.json $(PACKAGES)
	@echo "ASC  $@"
	@node_modules/.bin/asc assembly/declarations.ts --outFile $@ --optimizeLevel 0

$(GUEST)/guest.native $(GUEST)/guest.pulley: $(GUEST)/guest.%: $(GUEST)/guest.wasm $(RUNTIME)
	@echo "AOT  $@"
	@$(DEPS)/weir-precompile $* $< $@

$(GUEST)/image.o: host/core/image.S $(GUEST)/guest.native $(GUEST)/guest.pulley
	@$(CC) -c -Wa,-I$(GUEST) -o $@ $<

$(GUEST)/counts.h: $(GUEST)/guest.wasm scripts/count-declarations.js
	@node scripts/count-declarations.js $< > $@

$(BUILD)/host/redis/handlers.o $(BUILD)/host/redis/persistence.o: $(GUEST)/counts.h

$(BUILD)/%.o: %.c $(wildcard host/*/*.h host/*/*/*.h) package.json $(RUNTIME)
	@echo "CC   $<"
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(HOST_FLAGS) -c -o $@ $<

$(BUILD)/weir.so: $(ENGINE) $(SERVER)
	@echo "LINK $@"
	@$(CC) $(CFLAGS) $(LINK_FLAGS) -o $@ $^ $(LIBRARIES)

$(BUILD)/%.o: %.cc $(wildcard host/node/*.h) $(PACKAGES)
	@echo "CXX  $<"
	@mkdir -p $(@D)
	@$(CXX) -O2 -std=c++23 -DNAPI_CPP_EXCEPTIONS -isystem node_modules/node-addon-api \
	  -isystem node_modules/node-api-headers/include -fPIC -fvisibility=hidden -Wall -Wextra -Werror -c -o $@ $<

# Never unloaded, as worker threads share its state.
$(BUILD)/weir.node: $(ENGINE) $(addprefix $(BUILD)/host/node/,engine.o slice.o addon.o table.o)
	@echo "LINK $@"
	@$(CXX) $(CFLAGS) $(LINK_FLAGS) -Wl,-z,nodelete -o $@ $^ $(LIBRARIES)

dist/cli/main.js: $(shell find client -name '*.ts' 2>/dev/null) tsconfig.json build/guest.wasm $(PACKAGES)
	@echo "TSC  dist"
	@scripts/build-client dist

build/mcrypt.so: host/plugins/mcrypt.c | tools
	@scripts/install-tools libmcrypt-dev:/usr/include/mcrypt.h
	@mkdir -p $(@D)
	$(CC) -O2 -std=gnu23 -Wall -Wextra -Werror -shared -fPIC -o $@ $< -lmcrypt

# It builds nothing if the module is there, so that it can run as root.
install: $(if $(wildcard build/weir.so),,module)
	install -D -m 755 build/weir.so $(DESTDIR)$(MODULE_DIR)/weir.so

package: build
	@scripts/install-tools redis-server:redis-server zip:zip
	@node_modules/.bin/tsx scripts/package.ts $(ARGS)

test-sanitize: build build/mcrypt.so
	$(MAKE) module BUILD=build/sanitize CFLAGS='-O1 -fsanitize=address,undefined -fno-sanitize-recover=all'
	WEIR_TEST_IN=local WEIR_TEST_MODULE=build/sanitize/weir.so WEIR_TEST_PRELOAD=$$($(CC) -print-file-name=libasan.so) \
	  ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 \
	  ./run_tests.sh test/commands $(addprefix test/server/,access damage index loading migration persistence policy- propagation rights twins)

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
	@node bin/weir.js demo

run: build
	@node bin/weir.js serve $(if $(PORT),--port $(PORT))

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
