#include "adoption.h"

#include "dispatch.h"

/* This is set from the loading of an old value until Redis announces its key. */
static const Type *awaiting;

typedef struct {
  const Type *type;
  RedisModuleString *key;
} Adoption;

static void adopt(RedisModuleCtx *ctx, void *data) {
  Adoption *adoption = data;
  if (!runtime.busy) {
    call_guest(ctx, adoption->type->adopt_entry, &adoption->key, 1, false);
    call_end();
  }
  RedisModule_FreeString(nullptr, adoption->key);
  RedisModule_Free(adoption);
}

/* Adoption sets an expiry, for which newer servers move the object, and their RESTORE reads it after the event. Loading
 * a file, and RESTORE on servers too old for jobs, are done with the object by then. */
static int on_key_event(RedisModuleCtx *ctx, int, const char *event, RedisModuleString *key) {
  const Type *type = awaiting;
  if (!type || runtime.busy || (strcmp(event, "loaded") && strcmp(event, "restore"))) return REDISMODULE_OK;
  awaiting = nullptr;
  Adoption *adoption = RedisModule_Alloc(sizeof *adoption);
  /* While loading, `key` is on Redis's stack and cannot be retained. */
  *adoption = (Adoption){type, RedisModule_CreateStringFromString(nullptr, key)};
  if (!strcmp(event, "loaded") || !RedisModule_AddPostNotificationJob) {
    adopt(ctx, adoption);
  } else if (RedisModule_AddPostNotificationJob(ctx, adopt, adoption, nullptr) != REDISMODULE_OK) {
    /* A read-only replica takes no jobs, nor does a server that is replaying its AOF. */
    RedisModule_CreateTimer(ctx, 0, adopt, adoption);
  }
  return REDISMODULE_OK;
}

/* This is the module's own context, until it has subscribed. */
static RedisModuleCtx *subscriber;

void adoption_start(RedisModuleCtx *ctx) { subscriber = RedisModule_GetDetachedThreadSafeContext(ctx); }

/* It subscribes only once an old value needs it: while any module listens, some releases of Valkey leave a client in
 * the database that its MOVE or COPY wrote to. */
void adoption_await(const Type *type) {
  awaiting = type;
  if (!type || !subscriber) return;
  RedisModule_SubscribeToKeyspaceEvents(subscriber, REDISMODULE_NOTIFY_LOADED | REDISMODULE_NOTIFY_GENERIC,
                                        on_key_event);
  RedisModule_FreeThreadSafeContext(subscriber);
  subscriber = nullptr;
}
