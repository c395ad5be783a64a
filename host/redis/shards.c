/* Whether the keyspace is split over servers. Redis Enterprise splits it without cluster mode, and tells modules
 * through two functions that only it has. */
#include "server.h"

/* What `key_place` returns; assembly/redis/shards.ts names them too. */
enum { PLACE_UNSHARDED, PLACE_HERE, PLACE_ELSEWHERE };

/* It gives -1 in a database that is not sharded. */
static int (*slot_of)(RedisModuleString *key);
static void (*own_slots)(int *first, int *last);

void shards_detect(void) {
  RedisModule_GetApi("RedisModule_ShardingGetKeySlot", &slot_of);
  RedisModule_GetApi("RedisModule_ShardingGetSlotRange", &own_slots);
}

static bool is_cluster(void) { return RedisModule_GetContextFlags(call.ctx) & REDISMODULE_CTX_FLAGS_CLUSTER; }

IMPORT(in_cluster) { RETURN(i32, is_cluster()); }

/* For a key that the command has declared. A cluster has routed by it already. */
IMPORT(key_place) {
  STRING(name, 0);
  if (is_cluster()) RETURN(i32, PLACE_HERE);
  int slot = slot_of && own_slots ? slot_of(name) : -1, first, last;
  if (slot < 0) RETURN(i32, PLACE_UNSHARDED);
  own_slots(&first, &last);
  RETURN(i32, slot >= first && slot <= last ? PLACE_HERE : PLACE_ELSEWHERE);
}

const Import shard_imports[] = {ENTRY(in_cluster), ENTRY(key_place), {0}};
