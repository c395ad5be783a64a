/* The server's role, and how full it is. */
#include "server.h"

static bool has_flag(int flag) { return RedisModule_GetContextFlags(call.ctx) & flag; }

IMPORT(is_replica) { RETURN(i32, has_flag(REDISMODULE_CTX_FLAGS_SLAVE)); }

IMPORT(evicts_keys) { RETURN(i32, has_flag(REDISMODULE_CTX_FLAGS_EVICT)); }

IMPORT(memory_share) { RETURN(f64, RedisModule_GetUsedMemoryRatio()); }

const Import status_imports[] = {ENTRY(is_replica), ENTRY(evicts_keys), ENTRY(memory_share), {0}};
