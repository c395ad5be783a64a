/* Whether the keyspace is split over servers. Redis Enterprise splits it without cluster mode, and tells modules
 * through two functions that only it has. */
#pragma once

#include "context.h"

void shards_detect(RedisModuleCtx *ctx);
