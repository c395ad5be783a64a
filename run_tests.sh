#!/usr/bin/env bash
# Builds Weir and runs its tests. Arguments go to vitest, such as test/commands.
set -euo pipefail
cd "$(dirname "$0")"

scripts/install-tools make:make redis-server:redis-server python3:python3 openssl:openssl git:git zip:zip memcached:memcached \
  "chromium:${WEIR_TEST_CHROMIUM:-/usr/bin/chromium}"
make build build/mcrypt.so
# The tests start the command line some thousand times.
export NODE_COMPILE_CACHE=$PWD/build/compile-cache
exec node_modules/.bin/vitest run "$@"
