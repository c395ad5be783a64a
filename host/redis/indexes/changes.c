#include "changes.h"

#include "../filter.h"
#include "../keys.h"
#include "../server.h"
#include "watched.h"

/* The servers number their later events differently. */
enum { REDIS_SLOT_MIGRATION = 18, REDIS_SLOT_TRIM = 19, VALKEY_SLOT_MIGRATION = 19 };

/* An event of a hash means one of these; assembly/documents/native-writes.ts names them too. */
typedef enum { MEANS_UNKNOWN, MEANS_WRITE, MEANS_HARMLESS, MEANS_HARMLESS_ON_PRIMARY } Meaning;

/* A writer is a native command that takes a hash's key first, and ends with fields and their values. */
typedef struct {
  Word command;
  /* The first field comes this far after the keyword, or after the key if there is no keyword. */
  Word keyword;
  int offset;
} Writer;

typedef struct {
  const char *name;
  Meaning meaning;
} Event;

static LIST(Writer) writers;
static LIST(Event) events;

/* Two sealed values differ within their headers. */
static uint64_t stamp_of(const RedisModuleString *value) {
  size_t len;
  const char *bytes = RedisModule_StringPtrLen(value, &len);
  return secret_hash(len, bytes, len < 64 ? len : 64) | 1;
}

/* Returns the position of the first field that the command writes, or 0. */
static int first_field(RedisModuleCommandFilterCtx *filter, const Writer *writer) {
  if (!writer->keyword.len) return 1 + writer->offset;
  for (int at = 2; at < RedisModule_CommandFilterArgsCount(filter); at++) {
    size_t len;
    const char *word = filter_argument(filter, at, &len);
    if (word_is(&writer->keyword, word, len)) return at + writer->offset;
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

static void on_write(RedisModuleCommandFilterCtx *filter, const void *writer) {
  int first = indexes.count ? first_field(filter, writer) : 0;
  if (!first || first >= RedisModule_CommandFilterArgsCount(filter)) return;
  for (Watched *hash = watched_named(RedisModule_CommandFilterArgGet(filter, 1)); hash; hash = hash->namesake)
    if (hash->live) await_write(hash, filter, first);
}

static void on_field(RedisModuleKey *key, const RedisModuleString *field) {
  if (!indexes.count) return;
  Watched *hash = watched_find(RedisModule_GetKeyNameFromModuleKey(key), RedisModule_GetDbIdFromModuleKey(key));
  if (hash && hash->live) change_add(hash, field, 0);
}

static bool holds(RedisModuleKey *key, const Change *change) {
  RedisModuleString *field = RedisModule_CreateString(nullptr, change->field, change->len), *value = nullptr;
  RedisModule_HashGet(key, REDISMODULE_HASH_NONE, field, &value, nullptr);
  bool same = value && stamp_of(value) == change->stamp;
  if (value) RedisModule_FreeString(nullptr, value);
  RedisModule_FreeString(nullptr, field);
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

static Meaning meaning_of(RedisModuleCtx *ctx, const char *name) {
  FOR_EACH (event, events) {
    if (strcmp(event->name, name)) continue;
    if (event->meaning != MEANS_HARMLESS_ON_PRIMARY) return event->meaning;
    return RedisModule_GetContextFlags(ctx) & REDISMODULE_CTX_FLAGS_SLAVE ? MEANS_UNKNOWN : MEANS_HARMLESS;
  }
  return MEANS_UNKNOWN;
}

static int on_key_event(RedisModuleCtx *ctx, int class, const char *event, RedisModuleString *name) {
  if (class == REDISMODULE_NOTIFY_HASH && name == keys_announced) return REDISMODULE_OK;
  for (Watched *hash = watched_named(name); hash; hash = hash->namesake) {
    Meaning meaning = meaning_of(ctx, event);
    bool is_write = meaning == MEANS_WRITE;
    if (hash->database != RedisModule_GetSelectedDb(ctx)) {
      if (is_write) hash->awaited = nullptr;
    } else if (hash->live && !(is_write ? was_awaited(ctx, hash, name) : meaning == MEANS_HARMLESS)) {
      watched_reset(hash);
    }
  }
  return REDISMODULE_OK;
}

static void on_key_removed(RedisModuleCtx *, RedisModuleEvent, uint64_t, void *data) {
  RedisModuleKey *key = ((RedisModuleKeyInfo *)data)->key;
  Watched *hash = watched_find(RedisModule_GetKeyNameFromModuleKey(key), RedisModule_GetDbIdFromModuleKey(key));
  if (hash) watched_reset(hash);
}

static void on_bulk_change(RedisModuleCtx *, RedisModuleEvent event, uint64_t, void *data) {
  static const uint64_t none = ORIGIN_NONE, unknown = ORIGIN_UNKNOWN;
  switch (event.id) {
  case REDISMODULE_EVENT_FLUSHDB: return watched_reset_all(((RedisModuleFlushInfo *)data)->dbnum, &none);
  case REDISMODULE_EVENT_SWAPDB: return watched_reset_all(-1, &none);
  case REDISMODULE_EVENT_LOADING:
  case REDISMODULE_EVENT_REPL_ASYNC_LOAD: return watched_reset_all(-1, &unknown);
  default: return watched_reset_all(-1, nullptr);
  }
}

static void subscribe_to_events(RedisModuleCtx *ctx) {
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

void changes_follow(void) {
  if (keys_field_watcher) return;
  keys_field_watcher = on_field;
  FOR_EACH (writer, writers) filter_subscribe(writer->command, on_write, writer);
  subscribe_to_events(indexes.context);
}

void changes_forget_declarations(void) { writers.count = events.count = 0; }

IMPORT(declare_field_writer) {
  TEXT(command, 0);
  TEXT(keyword, 1);
  REQUIRE(a[2].i32 > 0, "bad offset");
  LIST_ADD(writers, word_keep(command), word_keep(keyword), a[2].i32);
  return nullptr;
}

IMPORT(declare_hash_event) {
  TEXT(name, 0);
  LIST_ADD(events, word_keep(name).text, a[1].i32);
  return nullptr;
}

IMPORT(declare_index_limits) {
  REQUIRE(!indexes.watched && a[0].i32 > 0 && (uint32_t)a[1].i32 <= UINT16_MAX && a[2].i32 >= 0, "bad limits");
  indexes.limits = (IndexLimits){.slots = a[0].i32, .field_bytes = a[1].i32, .spare_changes = a[2].i32};
  return nullptr;
}

IMPORTS(change_imports, "declarations", ENTRY(declare_field_writer), ENTRY(declare_hash_event),
        ENTRY(declare_index_limits));
