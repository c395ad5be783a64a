/* A value that an earlier module wrote is adopted: the guest is given its key once Redis has stored it. */
#pragma once

#include "types.h"

void adoption_start(RedisModuleCtx *ctx);
/* Has the next key that Redis loads or restores adopted as that type, or with null, not adopted. */
void adoption_await(const Type *type);
