/* The hashes that have indexes, and their memory. What is discarded is freed a little at a time. */
#include "indexes.h"

#include <string.h>

#define MAX_WATCHED 4096
#define IDLE_MS (60 * 60 * 1000)
#define FREEING_MICROSECONDS 500
/* With more changes than this beyond its number of fields, reading the whole hash again is less work. */
#define SPARE_CHANGES 1024

typedef struct Discarded {
  struct Discarded *next;
  Entries entries;
} Discarded;

Indexes indexes;

static RedisModuleCtx *context;
static uint64_t secret[2];
static int watched_count;
static Discarded *discarded;
static Change *discarded_changes;
static bool freeing;

void watched_start(RedisModuleCtx *ctx) {
  context = RedisModule_GetDetachedThreadSafeContext(ctx);
  RedisModule_GetRandomBytes((unsigned char *)secret, sizeof secret);
}

uint64_t secret_hash(uint64_t tweak, const void *bytes, size_t len) {
  return weir_siphash(secret[0] ^ tweak, secret[1], bytes, len);
}

static size_t length_of(const RedisModuleString *string) {
  size_t len;
  RedisModule_StringPtrLen(string, &len);
  return len;
}

static size_t change_cost(const Change *change) { return sizeof *change + change->len + 8; }

Watched *watched_named(const RedisModuleString *name) {
  return indexes.watched ? RedisModule_DictGet(indexes.watched, (RedisModuleString *)name, NULL) : NULL;
}

Watched *watched_find(const RedisModuleString *name, int database) {
  Watched *hash = watched_named(name);
  while (hash && hash->database != database) hash = hash->namesake;
  return hash;
}

void index_empty(Index *index) {
  if (index->entries.root) {
    Discarded *next = discarded;
    discarded = RedisModule_Alloc(sizeof *discarded);
    *discarded = (Discarded){next, index->entries};
  }
  indexes.bytes -= index->entries.bytes;
  indexes.discarded_bytes += index->entries.bytes;
  index->entries = (Entries){0};
  memset(index->notes, 0, sizeof index->notes);
}

void index_remove(Index *index) {
  if (!index->label) return;
  index_empty(index);
  size_t len;
  const char *label = RedisModule_StringPtrLen(index->label, &len);
  explicit_bzero((char *)label, len);
  RedisModule_FreeString(NULL, index->label);
  *index = (Index){0};
  indexes.count--;
}

void watched_reset(Watched *hash) {
  for (Index *index = hash->indexes; index < hash->indexes + MAX_INDEXES; index++) {
    if (index->pin) index_empty(index);
    else index_remove(index);
  }
  if (hash->first) {
    hash->last->next = discarded_changes;
    discarded_changes = hash->first;
  }
  indexes.bytes -= hash->change_bytes;
  indexes.discarded_bytes += hash->change_bytes;
  indexes.resets += hash->live;
  hash->first = hash->last = hash->awaited = NULL;
  hash->changes = hash->change_bytes = 0;
  hash->live = hash->in_doubt = false;
  if (indexes.open == hash) indexes.open = NULL;
}

void watched_reset_all(int database, const uint64_t *origin) {
  RedisModuleDictIter *names = RedisModule_DictIteratorStartC(indexes.watched, "^", NULL, 0);
  for (void *first; RedisModule_DictNextC(names, NULL, &first);)
    for (Watched *hash = first; hash; hash = hash->namesake) {
      if (database >= 0 && hash->database != database) continue;
      watched_reset(hash);
      if (origin) hash->origin = *origin;
    }
  RedisModule_DictIteratorStop(names);
}

bool change_add(Watched *hash, const RedisModuleString *field, uint64_t stamp) {
  size_t len;
  const char *bytes = RedisModule_StringPtrLen(field, &len);
  if (len > MAX_INDEXED_NAME || indexes.bytes > indexes.cap || 2 * hash->changes > hash->most_fields + SPARE_CHANGES) {
    watched_reset(hash);
    return false;
  }
  Change *change = RedisModule_Alloc(sizeof *change + len);
  *change = (Change){.stamp = stamp, .len = len};
  memcpy(change->field, bytes, len);
  *(hash->first ? &hash->last->next : &hash->first) = change;
  hash->last = change;
  hash->changes++;
  hash->most_fields++;
  hash->change_bytes += change_cost(change);
  indexes.bytes += change_cost(change);
  return true;
}

void change_remove_first(Watched *hash) {
  Change *change = hash->first;
  if (change == hash->awaited) {
    hash->awaited = NULL;
    hash->in_doubt = true;
  }
  hash->first = change->next;
  hash->changes--;
  hash->change_bytes -= change_cost(change);
  indexes.bytes -= change_cost(change);
  RedisModule_Free(change);
}

static void free_one(void) {
  if (discarded_changes) {
    Change *change = discarded_changes;
    discarded_changes = change->next;
    indexes.discarded_bytes -= change_cost(change);
    return RedisModule_Free(change);
  }
  Discarded *first = discarded;
  size_t bytes = first->entries.bytes;
  entries_free_some(&first->entries);
  indexes.discarded_bytes -= bytes - first->entries.bytes;
  if (first->entries.root) return;
  discarded = first->next;
  RedisModule_Free(first);
}

static void free_some(RedisModuleCtx *ctx, UNUSED void *data) {
  uint64_t end = RedisModule_MonotonicMicroseconds() + FREEING_MICROSECONDS;
  while ((discarded || discarded_changes) && RedisModule_MonotonicMicroseconds() < end) free_one();
  freeing = discarded || discarded_changes;
  if (freeing) RedisModule_CreateTimer(ctx, 1, free_some, NULL);
}

/* Whether anything is left: an index, or an origin whose indexes the guest has chosen to do without. */
static bool remove_idle(Watched *hash, mstime_t now) {
  bool any = hash->origin & 1;
  for (Index *index = hash->indexes; index < hash->indexes + MAX_INDEXES; index++) {
    if (!index->pin && now - index->used_at > IDLE_MS) index_remove(index);
    any |= index->label != NULL;
  }
  return any;
}

static void forget(Watched *hash) {
  Watched *first = watched_named(hash->name), **link = &first;
  while (*link != hash) link = &(*link)->namesake;
  *link = hash->namesake;
  if (first) RedisModule_DictReplace(indexes.watched, hash->name, first);
  else RedisModule_DictDel(indexes.watched, hash->name, NULL);
  hash->live = false;
  watched_reset(hash);
  indexes.bytes -= sizeof *hash + length_of(hash->name);
  watched_count--;
  RedisModule_FreeString(NULL, hash->name);
  RedisModule_Free(hash);
}

/* Only here is a `Watched` freed, so none goes during a command. */
static void tidy(RedisModuleCtx *ctx, UNUSED RedisModuleEvent event, UNUSED uint64_t subevent, UNUSED void *data) {
  enum { MOST_FORGOTTEN = 256 };
  Watched *unused[MOST_FORGOTTEN];
  int count = 0;
  mstime_t now = RedisModule_Milliseconds();
  RedisModuleDictIter *names = RedisModule_DictIteratorStartC(indexes.watched, "^", NULL, 0);
  for (void *first; RedisModule_DictNextC(names, NULL, &first);)
    for (Watched *hash = first; hash; hash = hash->namesake)
      if (!remove_idle(hash, now) && count < MOST_FORGOTTEN) unused[count++] = hash;
  RedisModule_DictIteratorStop(names);
  while (count) forget(unused[--count]);
  if (!freeing) free_some(ctx, NULL);
}

Watched *watched_add(const RedisModuleString *name, int database) {
  size_t size = sizeof(Watched) + length_of(name);
  if (watched_count == MAX_WATCHED || length_of(name) > MAX_INDEXED_NAME || indexes.bytes + size > indexes.cap)
    return NULL;
  /* A server that has never had an index pays nothing for them. */
  if (!indexes.watched) {
    indexes.watched = RedisModule_CreateDict(NULL);
    changes_subscribe(context);
    RedisModule_SubscribeToServerEvent(context, RedisModuleEvent_CronLoop, tidy);
  }
  Watched *hash = RedisModule_Calloc(1, sizeof *hash);
  hash->namesake = watched_named(name);
  hash->name = RedisModule_CreateStringFromString(NULL, name);
  hash->database = database;
  RedisModule_DictReplace(indexes.watched, hash->name, hash);
  indexes.bytes += size;
  watched_count++;
  return hash;
}
