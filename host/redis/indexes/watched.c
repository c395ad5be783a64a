/* The hashes that have indexes, and their memory. What is discarded is freed a little at a time. */
#include "watched.h"

#include "../../core/system.h"

#include <string.h>

#define FREEING_MICROSECONDS 500

typedef struct Discarded {
  struct Discarded *next;
  Entries entries;
} Discarded;

Indexes indexes;

static uint64_t secret[2];
static Discarded *discarded;
static Change *discarded_changes;
static bool freeing;

void watched_start(RedisModuleCtx *ctx, size_t cap, bool automatic) {
  indexes.cap = cap;
  indexes.automatic = automatic;
  indexes.context = RedisModule_GetDetachedThreadSafeContext(ctx);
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

static size_t watched_size(void) { return sizeof(Watched) + indexes.limits.slots * sizeof(Index); }

static size_t change_cost(const Change *change) { return sizeof *change + change->len + 8; }

Watched *watched_named(const RedisModuleString *name) {
  return indexes.watched ? RedisModule_DictGet(indexes.watched, (RedisModuleString *)name, nullptr) : nullptr;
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
  index->entries = (Entries){};
  memset(index->notes, 0, sizeof index->notes);
}

void index_remove(Index *index) {
  if (!index->label) return;
  index_empty(index);
  size_t len;
  const char *label = RedisModule_StringPtrLen(index->label, &len);
  explicit_bzero((char *)label, len);
  RedisModule_FreeString(nullptr, index->label);
  *index = (Index){};
  indexes.count--;
}

void watched_reset(Watched *hash) {
  for (Index *index = hash->indexes; index < hash->indexes + indexes.limits.slots; index++) {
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
  hash->first = hash->last = hash->awaited = nullptr;
  hash->changes = hash->change_bytes = 0;
  hash->live = hash->in_doubt = false;
  if (indexes.open == hash) indexes.open = nullptr;
}

void watched_reset_all(int database, const uint64_t *origin) {
  RedisModuleDictIter *names = RedisModule_DictIteratorStartC(indexes.watched, "^", nullptr, 0);
  for (void *first; RedisModule_DictNextC(names, nullptr, &first);)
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
  if (len > indexes.limits.field_bytes || indexes.bytes > indexes.cap ||
      2 * hash->changes > hash->most_fields + indexes.limits.spare_changes) {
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
    hash->awaited = nullptr;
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

static void free_some(RedisModuleCtx *ctx, void *) {
  uint64_t end = RedisModule_MonotonicMicroseconds() + FREEING_MICROSECONDS;
  while ((discarded || discarded_changes) && RedisModule_MonotonicMicroseconds() < end) free_one();
  freeing = discarded || discarded_changes;
  if (freeing) RedisModule_CreateTimer(ctx, 1, free_some, nullptr);
}

/* Returns whether anything is left: an index, or an origin whose indexes the guest has chosen to do without. */
static bool remove_expired(Watched *hash, mstime_t now) {
  bool any = hash->origin & 1;
  for (Index *index = hash->indexes; index < hash->indexes + indexes.limits.slots; index++) {
    if (!index->pin && now > index->expires_at) index_remove(index);
    any |= index->label != nullptr;
  }
  return any;
}

static void forget(Watched *hash) {
  Watched *first = watched_named(hash->name), **link = &first;
  while (*link != hash) link = &(*link)->namesake;
  *link = hash->namesake;
  if (first) RedisModule_DictReplace(indexes.watched, hash->name, first);
  else RedisModule_DictDel(indexes.watched, hash->name, nullptr);
  hash->live = false;
  watched_reset(hash);
  indexes.bytes -= watched_size() + length_of(hash->name);
  indexes.hashes--;
  RedisModule_FreeString(nullptr, hash->name);
  RedisModule_Free(hash);
}

/* Only here is a `Watched` freed, so none goes during a command. */
static void tidy(RedisModuleCtx *ctx, RedisModuleEvent, uint64_t, void *) {
  enum { MOST_FORGOTTEN = 256 };
  Watched *unused[MOST_FORGOTTEN];
  int count = 0;
  mstime_t now = system_now();
  RedisModuleDictIter *names = RedisModule_DictIteratorStartC(indexes.watched, "^", nullptr, 0);
  for (void *first; RedisModule_DictNextC(names, nullptr, &first);)
    for (Watched *hash = first; hash; hash = hash->namesake)
      if (!remove_expired(hash, now) && count < MOST_FORGOTTEN) unused[count++] = hash;
  RedisModule_DictIteratorStop(names);
  while (count) forget(unused[--count]);
  if (!freeing) free_some(ctx, nullptr);
}

Watched *watched_add(const RedisModuleString *name, int database) {
  size_t size = watched_size() + length_of(name);
  if (indexes.bytes + size > indexes.cap) return nullptr;
  /* A server that has never had an index pays nothing for them. */
  if (!indexes.watched) {
    indexes.watched = RedisModule_CreateDict(nullptr);
    RedisModule_SubscribeToServerEvent(indexes.context, RedisModuleEvent_CronLoop, tidy);
  }
  Watched *hash = RedisModule_Calloc(1, watched_size());
  hash->namesake = watched_named(name);
  hash->name = RedisModule_CreateStringFromString(nullptr, name);
  hash->database = database;
  RedisModule_DictReplace(indexes.watched, hash->name, hash);
  indexes.bytes += size;
  indexes.hashes++;
  return hash;
}
