/* How a write to a hash with indexes is noticed.
 *
 * An event does not say which fields were written. The guest's writes pass through the host, and a native HSET is seen
 * by the command filter, but then may be queued, refused, or meant for another database. So its event counts as
 * explained only if the hash now holds what such a command was to write. Any event that is not explained, or known to
 * be harmless, resets the hash. */
#include "indexes.h"

#include <string.h>
#include <strings.h>

/* The servers number their later events differently. */
enum { REDIS_SLOT_MIGRATION = 18, REDIS_SLOT_TRIM = 19, VALKEY_SLOT_MIGRATION = 19 };

const RedisModuleString *changes_announced;

/* Two sealed values differ within their headers. */
static uint64_t stamp_of(const RedisModuleString *value) {
  size_t len;
  const char *bytes = RedisModule_StringPtrLen(value, &len);
  return secret_hash(len, bytes, len < 64 ? len : 64) | 1;
}

static bool spells(const char *text, size_t len, const char *word) {
  return len == strlen(word) && !strncasecmp(text, word, len);
}

/* The position of the first field that the command writes, or 0. */
static int first_field(RedisModuleCommandFilterCtx *filter, const char *command, size_t len) {
  if (spells(command, len, "hset") || spells(command, len, "hmset") || spells(command, len, "hsetnx")) return 2;
  if (!spells(command, len, "hsetex")) return 0;
  for (int at = 2; at < RedisModule_CommandFilterArgsCount(filter); at++) {
    const char *word = RedisModule_StringPtrLen(RedisModule_CommandFilterArgGet(filter, at), &len);
    if (spells(word, len, "fields")) return at + 2;
  }
  return 0;
}

static void await_write(Watched *hash, RedisModuleCommandFilterCtx *filter, int first) {
  int count = RedisModule_CommandFilterArgsCount(filter);
  for (int at = first; at + 1 < count; at += 2) {
    uint64_t stamp = at + 3 < count ? 0 : stamp_of(RedisModule_CommandFilterArgGet(filter, at + 1));
    if (!change_add(hash, RedisModule_CommandFilterArgGet(filter, at), stamp)) return;
    if (!hash->awaited) hash->awaited = hash->last;
  }
}

void changes_note_command(RedisModuleCommandFilterCtx *filter, const char *command, size_t len) {
  int first = (*command | 0x20) == 'h' ? first_field(filter, command, len) : 0;
  if (!first || first >= RedisModule_CommandFilterArgsCount(filter)) return;
  for (Watched *hash = watched_named(RedisModule_CommandFilterArgGet(filter, 1)); hash; hash = hash->namesake)
    if (hash->live) await_write(hash, filter, first);
}

void changes_note_field(RedisModuleKey *key, const RedisModuleString *field) {
  Watched *hash = watched_find(RedisModule_GetKeyNameFromModuleKey(key), RedisModule_GetDbIdFromModuleKey(key));
  if (hash && hash->live) change_add(hash, field, 0);
}

static bool holds(RedisModuleKey *key, const Change *change) {
  RedisModuleString *field = RedisModule_CreateString(NULL, change->field, change->len), *value = NULL;
  RedisModule_HashGet(key, REDISMODULE_HASH_NONE, field, &value, NULL);
  bool same = value && stamp_of(value) == change->stamp;
  if (value) RedisModule_FreeString(NULL, value);
  RedisModule_FreeString(NULL, field);
  return same;
}

static bool was_awaited(RedisModuleCtx *ctx, Watched *hash, RedisModuleString *name) {
  RedisModuleKey *key = RedisModule_OpenKey(ctx, name, REDISMODULE_READ | REDISMODULE_OPEN_KEY_NOTOUCH);
  bool found = false;
  while (!found && !hash->in_doubt && hash->awaited && RedisModule_KeyType(key) == REDISMODULE_KEYTYPE_HASH) {
    const Change *change = hash->awaited;
    hash->awaited = change->next;
    found = change->stamp && holds(key, change);
  }
  if (key) RedisModule_CloseKey(key);
  return found;
}

/* Whether it can only take documents away. A replica hides a field whose time is up, which a late HPERSIST brings back.
 */
static bool is_harmless(RedisModuleCtx *ctx, const char *event) {
  if (!strcmp(event, "hexpire") || !strcmp(event, "hpersist"))
    return !(RedisModule_GetContextFlags(ctx) & REDISMODULE_CTX_FLAGS_SLAVE);
  return !strcmp(event, "hdel") || !strcmp(event, "hexpired") || !strcmp(event, "expire") || !strcmp(event, "persist");
}

static int on_key_event(RedisModuleCtx *ctx, int class, const char *event, RedisModuleString *name) {
  if (class == REDISMODULE_NOTIFY_HASH && name == changes_announced) return REDISMODULE_OK;
  for (Watched *hash = watched_named(name); hash; hash = hash->namesake) {
    bool is_write = !strcmp(event, "hset");
    if (hash->database != RedisModule_GetSelectedDb(ctx)) {
      if (is_write) hash->awaited = NULL;
    } else if (hash->live && !(is_write ? was_awaited(ctx, hash, name) : is_harmless(ctx, event))) {
      watched_reset(hash);
    }
  }
  return REDISMODULE_OK;
}

static void on_key_removed(UNUSED RedisModuleCtx *ctx, UNUSED RedisModuleEvent event, UNUSED uint64_t how, void *data) {
  RedisModuleKey *key = ((RedisModuleKeyInfo *)data)->key;
  Watched *hash = watched_find(RedisModule_GetKeyNameFromModuleKey(key), RedisModule_GetDbIdFromModuleKey(key));
  if (hash) watched_reset(hash);
}

static void on_bulk_change(UNUSED RedisModuleCtx *ctx, RedisModuleEvent event, UNUSED uint64_t subevent, void *data) {
  static const uint64_t none = ORIGIN_NONE, unknown = ORIGIN_UNKNOWN;
  switch (event.id) {
  case REDISMODULE_EVENT_FLUSHDB: return watched_reset_all(((RedisModuleFlushInfo *)data)->dbnum, &none);
  case REDISMODULE_EVENT_SWAPDB: return watched_reset_all(-1, &none);
  case REDISMODULE_EVENT_LOADING:
  case REDISMODULE_EVENT_REPL_ASYNC_LOAD: return watched_reset_all(-1, &unknown);
  default: return watched_reset_all(-1, NULL);
  }
}

void changes_subscribe(RedisModuleCtx *ctx) {
  bool valkey = server_is_valkey();
  const uint64_t bulk[] = {REDISMODULE_EVENT_FLUSHDB,
                           REDISMODULE_EVENT_SWAPDB,
                           REDISMODULE_EVENT_LOADING,
                           REDISMODULE_EVENT_REPL_ASYNC_LOAD,
                           valkey ? VALKEY_SLOT_MIGRATION : REDIS_SLOT_MIGRATION,
                           valkey ? VALKEY_SLOT_MIGRATION : REDIS_SLOT_TRIM};
  /* A server refuses the events that it does not have. */
  for (size_t i = 0; i < sizeof bulk / sizeof *bulk; i++)
    RedisModule_SubscribeToServerEvent(ctx, (RedisModuleEvent){bulk[i], 1}, on_bulk_change);

  /* Valkey 9.1.0 leaves a client in the database of the last keyspace event that a module heard, which after MOVE or
   * COPY is the wrong one. A hash's own events are always in the client's database, and the rest can be done without:
   * no key takes the place of a hash unless that is removed. */
  int classes = REDISMODULE_NOTIFY_HASH;
  if (!valkey || RedisModule_SubscribeToServerEvent(ctx, RedisModuleEvent_Key, on_key_removed) != REDISMODULE_OK)
    classes |= REDISMODULE_NOTIFY_GENERIC | REDISMODULE_NOTIFY_EXPIRED | REDISMODULE_NOTIFY_EVICTED;
  RedisModule_SubscribeToKeyspaceEvents(ctx, classes, on_key_event);
}
