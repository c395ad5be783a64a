#include "shards.h"

/* `key_place` returns one of these; assembly/redis/shards.ts names them too. */
enum { PLACE_UNSHARDED, PLACE_HERE, PLACE_ELSEWHERE };

/* It gives -1 in a database that is not sharded. */
static int (*slot_of)(RedisModuleString *key);
static void (*own_slots)(int *first, int *last);

/* A server cannot enter or leave cluster mode while it runs. */
static bool is_cluster;

void shards_detect(RedisModuleCtx *ctx) {
  is_cluster = RedisModule_GetContextFlags(ctx) & REDISMODULE_CTX_FLAGS_CLUSTER;
  RedisModule_GetApi("RedisModule_ShardingGetKeySlot", &slot_of);
  RedisModule_GetApi("RedisModule_ShardingGetSlotRange", &own_slots);
}

IMPORT(in_cluster) { RETURN(i32, is_cluster); }

/* The command has declared the key, so a cluster has routed by it already. */
IMPORT(key_place) {
  STRING(name, 0);
  if (is_cluster) RETURN(i32, PLACE_HERE);
  int slot = slot_of && own_slots ? slot_of(name) : -1, first, last;
  if (slot < 0) RETURN(i32, PLACE_UNSHARDED);
  own_slots(&first, &last);
  RETURN(i32, slot >= first && slot <= last ? PLACE_HERE : PLACE_ELSEWHERE);
}

IMPORTS(shard_imports, "redis", ENTRY(in_cluster), ENTRY(key_place));
