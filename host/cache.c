#include "cache.h"

#include "imports.h"

#include <stdlib.h>
#include <string.h>

/* A key has one set of a few ways to live in, so colliding keys cost evictions, never a long search. */
#define WAYS 4
#define SLOTS (WAYS * 8192)
#define MAX_BYTES (64u << 20)

typedef struct {
  uint64_t hash;
  int32_t kind;
  size_t key_len;
  size_t value_len;
  /* The key, then the value. */
  uint8_t bytes[];
} Entry;

/* Within a set, the most recently used comes first. */
static Entry *entries[SLOTS];
static size_t total_bytes;
static size_t next_victim;

/* Long keys are told apart by comparing them whole, so the hash only samples them. */
uint64_t cache_hash(const uint8_t *data, size_t len) {
  uint64_t hash = len, word = 0;
  size_t stride = len > 4096 ? len / 512 : 8;
  for (size_t at = 0; at + 8 < len; at += stride) {
    memcpy(&word, data + at, 8);
    hash = ((hash << 23 | hash >> 41) ^ word) * UINT64_C(0x9e3779b97f4a7c15);
  }
  if (len >= 8) memcpy(&word, data + len - 8, 8);
  else memcpy(&word, data, len);
  hash = (hash ^ hash >> 32 ^ word ^ word >> 29) * UINT64_C(0x9e3779b97f4a7c15);
  return hash >> 32;
}

static size_t entry_bytes(const Entry *entry) { return sizeof(Entry) + entry->key_len + entry->value_len; }

static void evict(Entry **slot) {
  if (*slot) total_bytes -= entry_bytes(*slot);
  free(*slot);
  *slot = NULL;
}

static Entry **set_of(uint64_t hash) { return entries + hash % (SLOTS / WAYS) * WAYS; }

static void move_to_front(Entry **set, int way) {
  Entry *entry = set[way];
  for (; way > 0; way--) set[way] = set[way - 1];
  set[0] = entry;
}

size_t cache_bytes(void) { return total_bytes; }

void cache_clear(void) {
  for (size_t slot = 0; total_bytes; slot++) evict(entries + slot);
}

IMPORT(cache_get) {
  TEXT(key, 1);
  uint64_t hash = cache_hash(key.data, key.len);
  Entry **set = set_of(hash);
  for (int way = 0; way < WAYS; way++) {
    Entry *entry = set[way];
    if (!entry || entry->hash != hash || entry->kind != a[0].i32 || entry->key_len != key.len) continue;
    if (memcmp(entry->bytes, key.data, key.len)) continue;
    move_to_front(set, way);
    RETURN_TEXT(.data = entry->bytes + key.len, .len = entry->value_len, .lease = texts.lease);
  }
  RETURN(i32, NO_TEXT);
}

IMPORT(cache_put) {
  TEXT(key, 1);
  TEXT(value, 2);
  size_t size = sizeof(Entry) + key.len + value.len;
  Entry *entry = size <= MAX_BYTES / 2 ? malloc(size) : NULL;
  if (!entry) return NULL;
  *entry = (Entry){.hash = cache_hash(key.data, key.len), .kind = a[0].i32, .key_len = key.len, .value_len = value.len};
  memcpy(entry->bytes, key.data, key.len);
  memcpy(entry->bytes + key.len, value.data, value.len);

  texts.lease++;
  Entry **set = set_of(entry->hash);
  evict(set + WAYS - 1);
  while (total_bytes + size > MAX_BYTES) evict(entries + next_victim++ % SLOTS);
  set[WAYS - 1] = entry;
  move_to_front(set, WAYS - 1);
  total_bytes += size;
  return NULL;
}

const Import cache_imports[] = {ENTRY(cache_get), ENTRY(cache_put), {0}};
