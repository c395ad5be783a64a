/* The server's kind and role, and how full it is. */
#include "server.h"

#include "context.h"

bool server_is_valkey(void) {
  void *function;
  return RedisModule_GetApi("ValkeyModule_SetModuleOptions", &function) == REDISMODULE_OK;
}

static bool has_flag(int flag) { return RedisModule_GetContextFlags(call.ctx) & flag; }

IMPORT(is_replica) { RETURN(i32, has_flag(REDISMODULE_CTX_FLAGS_SLAVE)); }

IMPORT(evicts_keys) { RETURN(i32, has_flag(REDISMODULE_CTX_FLAGS_EVICT)); }

IMPORT(memory_is_full) { RETURN(i32, has_flag(REDISMODULE_CTX_FLAGS_OOM)); }

IMPORT(memory_share) { RETURN(f64, RedisModule_GetUsedMemoryRatio()); }

IMPORTS(server_imports, "redis", ENTRY(memory_is_full), ENTRY(is_replica), ENTRY(evicts_keys), ENTRY(memory_share));
