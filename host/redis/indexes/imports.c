/* The imports that work on indexes. Once the open hash has been reset, it reads as having none, and writes do nothing.
 */
#include "../../core/keyring.h"
#include "changes.h"
#include "watched.h"

#include <string.h>

#define TALLIES 4096

static Index *index_at(int32_t slot) {
  Index *index = indexes.open && slot >= 0 && slot < indexes.limits.slots ? &indexes.open->indexes[slot] : nullptr;
  return index && index->label ? index : nullptr;
}

static uint64_t keyring_stamp(void) {
  uint64_t stamp = 0;
  for (int i = 0; i < keyring_count(); i++) stamp = stamp * 0x100000001b3 + keyring_id(i) + 1;
  return stamp;
}

/* A value has another hash in each index. */
static uint64_t hash_in(const Index *index, const uint8_t *value, size_t len) {
  return secret_hash((uintptr_t)index, value, len);
}

IMPORT(index_open) {
  STRING(name, 0);
  REQUIRE(call.ctx, "no keyspace in this call");
  uint64_t fields = a[1].i64;
  Watched *hash = watched_find(name, RedisModule_GetSelectedDb(call.ctx));
  if (!hash && a[2].i32) hash = watched_add(name, RedisModule_GetSelectedDb(call.ctx));
  if (hash) {
    changes_follow();
    if (hash->live && (!fields || fields > hash->most_fields || hash->keyring != keyring_stamp())) watched_reset(hash);
    /* A command that is awaited may yet add its fields. */
    if (!hash->awaited) hash->most_fields = fields;
    hash->keyring = keyring_stamp();
  }
  indexes.open = hash;
  RETURN(i32, hash != nullptr);
}

IMPORT(index_usage) {
  const uint64_t usage[] = {indexes.cap, indexes.bytes, indexes.discarded_bytes, indexes.hashes, indexes.automatic};
  POINTER(out, 0, sizeof usage);
  memcpy(out, usage, sizeof usage);
  return nullptr;
}

IMPORT(index_tally) {
  static struct {
    uint64_t subject;
    int32_t count;
  } tallies[TALLIES];
  TEXT(name, 0);
  SPAN(label, 1);
  REQUIRE(call.ctx, "no keyspace in this call");
  uint64_t subject =
      secret_hash(secret_hash(RedisModule_GetSelectedDb(call.ctx), name.data, name.len), label, label_len);
  /* Two subjects that share a place must not keep each other from counting. */
  typeof(*tallies) *tally = &tallies[subject % TALLIES], *other = &tallies[(subject >> 32) % TALLIES];
  if (tally->subject != subject && (other->subject == subject || other->count < tally->count)) tally = other;
  if (tally->subject != subject) *tally = (typeof(*tally)){subject, 0};
  bool reached = ++tally->count >= a[3].i32;
  if (reached) tally->count = 0;
  RETURN(i32, reached);
}

IMPORT(index_define) {
  int32_t slot = a[0].i32;
  SPAN(label, 1);
  REQUIRE(slot >= 0 && slot < indexes.limits.slots, "bad slot");
  if (!indexes.open) return nullptr;
  Index *index = &indexes.open->indexes[slot];
  if (!index->label) {
    index->label = RedisModule_CreateString(nullptr, (const char *)label, label_len);
    indexes.count++;
  }
  index->pin = a[3].i32;
  return nullptr;
}

IMPORT(index_set_expiry) {
  Index *index = index_at(a[0].i32);
  if (index) index->expires_at = a[1].i64;
  return nullptr;
}

IMPORT(index_set_rest) {
  Index *index = index_at(a[0].i32);
  if (index) index->rests_until = a[1].i64;
  return nullptr;
}

IMPORT(index_origin) { RETURN(i64, indexes.open ? indexes.open->origin : ORIGIN_NONE); }

IMPORT(index_set_origin) {
  if (indexes.open) indexes.open->origin = a[0].i64;
  return nullptr;
}

IMPORT(index_read) {
  struct {
    uint8_t notes[NOTES_SIZE];
    uint64_t entries, bytes;
    int64_t rests_until;
    uint64_t pin;
  } facts = {};
  POINTER(out, 1, sizeof facts);
  const Index *index = index_at(a[0].i32);
  if (index) {
    memcpy(facts.notes, index->notes, NOTES_SIZE);
    facts.entries = index->entries.count;
    facts.bytes = index->entries.bytes;
    facts.pin = index->pin;
    facts.rests_until = index->rests_until;
  }
  memcpy(out, &facts, sizeof facts);
  if (!index) RETURN(i32, NO_TEXT);
  size_t len;
  const char *label = RedisModule_StringPtrLen(index->label, &len);
  SCRATCH(copy, len);
  memcpy(copy, label, len);
  RETURN_TEXT(.data = copy, .len = len);
}

IMPORT(index_write) {
  POINTER(notes, 1, NOTES_SIZE);
  Index *index = index_at(a[0].i32);
  if (!index) return nullptr;
  memcpy(index->notes, notes, NOTES_SIZE);
  indexes.open->live = true;
  return nullptr;
}

IMPORT(index_discard) {
  Index *index = index_at(a[0].i32);
  if (index) (a[1].i32 ? index_remove : index_empty)(index);
  return nullptr;
}

IMPORT(index_put) {
  Index *index = index_at(a[0].i32);
  SPAN(value, 1);
  TEXT(field, 4);
  if (!index) RETURN(i32, true);
  Place place = {hash_in(index, value, value_len), a[3].i32};
  size_t bytes = index->entries.bytes;
  bool fits = field.len <= indexes.limits.field_bytes;
  if (fits && a[5].i32) fits = entries_add(&index->entries, place, field.data, field.len);
  else if (fits) entries_remove(&index->entries, place, field.data, field.len);
  indexes.bytes += index->entries.bytes - bytes;
  indexes.open->live = true;
  if (fits && (index->entries.bytes <= bytes || indexes.bytes <= indexes.cap)) RETURN(i32, true);
  index_empty(index);
  RETURN(i32, false);
}

typedef struct {
  Place end;
  uint8_t *out;
  size_t count, most;
  bool failed;
} Range;

static bool add_to_range(Place place, const uint8_t *field, size_t len, void *data) {
  Range *range = data;
  if (range->count == range->most || place.hash != range->end.hash || place.rank >= range->end.rank) return false;
  uint8_t *copy = texts_scratch(len);
  int32_t pair[] = {copy ? texts_add((Text){.data = memcpy(copy, field, len), .len = len}) : NO_TEXT, place.rank};
  memcpy(range->out + range->count++ * sizeof pair, pair, sizeof pair);
  range->failed = pair[0] == NO_TEXT;
  return !range->failed;
}

IMPORT(index_range) {
  Index *index = index_at(a[0].i32);
  SPAN(value, 1);
  ARRAY(out, 5, 2 * sizeof(int32_t));
  if (!index) RETURN(i32, 0);
  Range range = {.end = {hash_in(index, value, value_len), a[4].i32}, .out = out, .most = out_len};
  entries_visit(&index->entries, (Place){range.end.hash, a[3].i32}, add_to_range, &range);
  REQUIRE(!range.failed, OUT_OF_MEMORY);
  RETURN(i32, range.count);
}

IMPORT(index_count_lookup) {
  indexes.lookups++;
  return nullptr;
}

IMPORT(index_backlog) {
  if (!indexes.count) RETURN(i32, 0);
  STRING(name, 0);
  REQUIRE(call.ctx, "no keyspace in this call");
  const Watched *hash = watched_find(name, RedisModule_GetSelectedDb(call.ctx));
  RETURN(i32, !hash ? 0 : hash->changes < INT32_MAX ? hash->changes : INT32_MAX);
}

IMPORT(index_change) {
  if (indexes.open && indexes.open->first && a[0].i32) change_remove_first(indexes.open);
  const Change *change = indexes.open ? indexes.open->first : nullptr;
  if (!change) RETURN(i32, NO_TEXT);
  SCRATCH(copy, change->len);
  memcpy(copy, change->field, change->len);
  RETURN_TEXT(.data = copy, .len = change->len);
}

IMPORTS(index_imports, "indexes", ENTRY(index_open), ENTRY(index_usage), ENTRY(index_tally), ENTRY(index_define),
        ENTRY(index_origin), ENTRY(index_set_origin), ENTRY(index_read), ENTRY(index_write), ENTRY(index_discard),
        ENTRY(index_put), ENTRY(index_range), ENTRY(index_set_expiry), ENTRY(index_set_rest), ENTRY(index_count_lookup),
        ENTRY(index_change), ENTRY(index_backlog));
