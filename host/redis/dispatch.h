/* One call into the guest on behalf of Redis. */
#pragma once

#include "../core/instance.h"
#include "context.h"

/* Runs an entry point on `argv`, and pays with errors whatever reply a trap leaves owing.
 * The texts stay readable until `call_end`. */
GuestOutcome call_guest(RedisModuleCtx *ctx, int32_t entry, RedisModuleString **argv, int argc, bool replies);
void call_end(void);
