/* Loads the module that SHARDED_MODULE names as a shard of a Redis Enterprise database would: with the two sharding
 * functions that only it has. A key whose name has "far" in it is on another shard. With UNSHARDED set, none has a
 * slot. */
#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

static int (*server_api)(const char *name, void *out);

static int slot_of(void *key) {
  const char *(*text_of)(void *string, size_t *len);
  server_api("RedisModule_StringPtrLen", &text_of);
  return getenv("UNSHARDED") ? -1 : strstr(text_of(key, NULL), "far") ? 9000 : 7;
}

static void own_slots(int *first, int *last) { *first = 0, *last = 8191; }

static int get_api(const char *name, void *out) {
  if (!strcmp(name, "RedisModule_ShardingGetKeySlot")) *(void **)out = slot_of;
  else if (!strcmp(name, "RedisModule_ShardingGetSlotRange")) *(void **)out = own_slots;
  else return server_api(name, out);
  return 0;
}

/* A context starts with the function that finds all others. */
int RedisModule_OnLoad(void **ctx, void *argv, int argc) {
  int (*load)(void *, void *, int) = dlsym(dlopen(getenv("SHARDED_MODULE"), RTLD_NOW), "RedisModule_OnLoad");
  server_api = ctx[0];
  ctx[0] = get_api;
  return load(ctx, argv, argc);
}
