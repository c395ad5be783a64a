#include "cache.h"

#include "imports.h"
#include "system.h"

#include <stdlib.h>
#include <string.h>
#include <sys/random.h>

/* A key has one set of a few ways to live in, so colliding keys cost evictions, never a long search. */
#define WAYS 4
#define SETS 8192
#define SLOTS (WAYS * SETS)
/* With the 12 MiB that the guest may keep, caches take at most 64 MiB. */
#define MAX_BYTES (52u << 20)

/* These are outside the range of the guest's kinds. */
#define PUBLIC_REGEX INT64_MAX
#define PRIVATE_REGEX INT64_MIN

typedef struct {
  uint64_t hash;
  int64_t kind;
  /* This is the last call that borrowed the value. */
  uint64_t lent_in;
  /* It counts for this much against the cap. */
  size_t size;
  Regex *regex;
  size_t key_len;
  size_t value_len;
  /* The key comes first, then the value. */
  uint8_t bytes[];
} Entry;

/* Within a set, the most recently used comes first. */
static Entry *entries[SLOTS];
static size_t total_bytes, regex_bytes;
static size_t next_victim;
/* There is a bit for each set that may hold a private pattern. */
static uint64_t private_sets[SETS / 64];
static bool has_private;

/* These are drawn when the library is loaded, so that nobody can choose keys that share a set. */
static uint64_t seeds[3] = {0x9e3779b97f4a7c15, 0xbf58476d1ce4e5b9, 0x94d049bb133111eb};

/* A system with no randomness yet keeps the constants, which spread ordinary keys as well. */
[[gnu::constructor]] static void draw_seeds(void) {
  [[maybe_unused]] ssize_t drawn = getrandom(seeds, sizeof seeds, GRND_NONBLOCK);
}

static uint64_t fold_product(uint64_t left, uint64_t right) {
  unsigned __int128 product = (unsigned __int128)left * right;
  return (uint64_t)product ^ (uint64_t)(product >> 64);
}

/* Mixes 16 bytes into a hash. */
static uint64_t absorb(uint64_t hash, const uint8_t *data) {
  uint64_t words[2];
  memcpy(words, data, sizeof words);
  return fold_product(words[0] ^ seeds[1], words[1] ^ hash);
}

/* Every byte counts, as two long policies may differ in one digit. */
static uint64_t hash_of(const uint8_t *data, size_t len) {
  enum { STEP = 16, STRIDE = 4 * STEP };
  uint64_t hash = seeds[0];
  if (len < STEP) {
    uint8_t padded[STEP] = {};
    hash = absorb(hash, memcpy(padded, data, len));
  } else {
    const uint8_t *last = data + len - STEP;
    for (size_t strides = len / STRIDE; strides; strides--, data += STRIDE)
      hash = absorb(absorb(absorb(absorb(hash, data), data + STEP), data + 2 * STEP), data + 3 * STEP);
    for (; data < last; data += STEP) hash = absorb(hash, data);
    hash = absorb(hash, last);
  }
  return fold_product(hash ^ len, seeds[2] | 1);
}

static Entry **set_of(uint64_t hash) { return entries + hash % SETS * WAYS; }

static void discard(Entry *entry) {
  if (entry->regex) weir_regex_free(entry->regex);
  if (entry->kind == PRIVATE_REGEX) explicit_bzero(entry, sizeof(Entry) + entry->key_len);
  free(entry);
}

static Entry *take(Entry **slot) {
  Entry *entry = *slot;
  total_bytes -= entry->size;
  if (entry->regex) regex_bytes -= entry->size;
  *slot = nullptr;
  return entry;
}

static void evict(Entry **slot) {
  if (*slot) discard(take(slot));
}

static bool is_lent(const Entry *entry) { return entry && entry->lent_in == system_call_number(); }

static void move_to_front(Entry **set, int way) {
  Entry *entry = set[way];
  for (; way > 0; way--) set[way] = set[way - 1];
  set[0] = entry;
}

/* Returns the slot, which is then the first of its set, or null. */
static Entry **find(int64_t kind, const uint8_t *key, size_t len) {
  uint64_t hash = hash_of(key, len);
  Entry **set = set_of(hash);
  for (int way = 0; way < WAYS; way++) {
    Entry *entry = set[way];
    if (!entry || entry->hash != hash || entry->kind != kind || entry->key_len != len) continue;
    if (memcmp(entry->bytes, key, len)) continue;
    move_to_front(set, way);
    return set;
  }
  return nullptr;
}

static Entry *new_entry(int64_t kind, const uint8_t *key, size_t len, size_t value_len) {
  size_t size = sizeof(Entry) + len + value_len;
  Entry *entry = size <= MAX_BYTES / 2 ? malloc(size) : nullptr;
  if (!entry) return nullptr;
  *entry = (Entry){.hash = hash_of(key, len), .kind = kind, .size = size, .key_len = len, .value_len = value_len};
  memcpy(entry->bytes, key, len);
  return entry;
}

/* Takes ownership. Storing a pattern does not end the guest's loans, so it spares what is lent. */
static void insert(Entry *entry) {
  bool spares = entry->regex;
  for (size_t tries = 0; tries < SLOTS && total_bytes + entry->size > MAX_BYTES; tries++) {
    Entry **victim = entries + next_victim++ % SLOTS;
    if (!spares || !is_lent(*victim)) evict(victim);
  }
  Entry **set = set_of(entry->hash);
  int way = 0;
  while (way < WAYS - 1 && set[way]) way++;
  if (total_bytes + entry->size > MAX_BYTES || (spares && is_lent(set[way]))) return discard(entry);
  evict(set + way);
  set[way] = entry;
  move_to_front(set, way);
  total_bytes += entry->size;
  if (entry->regex) regex_bytes += entry->size;
}

static void forget_private(void *) {
  for (size_t word = 0; word < SETS / 64; word++)
    for (; private_sets[word]; private_sets[word] &= private_sets[word] - 1) {
      Entry **set = set_of(64 * word + __builtin_ctzll(private_sets[word]));
      for (int way = 0; way < WAYS; way++)
        if (set[way] && set[way]->kind == PRIVATE_REGEX) evict(set + way);
    }
  has_private = false;
}

/* A text that the guest can never use gets it wiped when the texts are released. */
static bool wipe_later(const Entry *entry) {
  if (!has_private) has_private = texts_add((Text){.release = forget_private, .lease = UINT32_MAX}) != NO_TEXT;
  if (has_private) private_sets[entry->hash % SETS / 64] |= UINT64_C(1) << entry->hash % 64;
  return has_private;
}

Regex *cache_find_regex(const uint8_t *pattern, size_t len, bool is_public) {
  Entry **slot = find(is_public ? PUBLIC_REGEX : PRIVATE_REGEX, pattern, len);
  return slot ? (*slot)->regex : nullptr;
}

void cache_keep_regex(const uint8_t *pattern, size_t len, bool is_public, Regex *regex) {
  int64_t kind = is_public ? PUBLIC_REGEX : PRIVATE_REGEX;
  Entry **slot = find(kind, pattern, len);
  Entry *entry = slot ? take(slot) : new_entry(kind, pattern, len, 0);
  if (!entry) return weir_regex_free(regex);
  entry->regex = regex;
  entry->size = sizeof(Entry) + len + weir_regex_size(regex);
  if (is_public || wipe_later(entry)) insert(entry);
  else discard(entry);
}

size_t cache_bytes(void) { return total_bytes + runtime.memory.cached; }

size_t cache_regex_bytes(void) { return regex_bytes; }

void cache_clear(void) {
  for (size_t slot = 0; total_bytes; slot++) evict(entries + slot);
}

IMPORT(cache_get) {
  TEXT(key, 1);
  Entry **slot = find(a[0].i32, key.data, key.len);
  if (!slot) RETURN(i32, NO_TEXT);
  (*slot)->lent_in = system_call_number();
  RETURN_TEXT(.data = (*slot)->bytes + key.len, .len = (*slot)->value_len, .lease = texts.lease);
}

IMPORT(cache_put) {
  TEXT(key, 1);
  TEXT(value, 2);
  Entry *entry = new_entry(a[0].i32, key.data, key.len, value.len);
  if (!entry) return nullptr;
  memcpy(entry->bytes + key.len, value.data, value.len);
  texts.lease++;
  insert(entry);
  return nullptr;
}

IMPORT(cache_report) {
  runtime.memory.cached = (uint32_t)a[0].i32;
  return nullptr;
}

IMPORTS(cache_imports, "core", ENTRY(cache_get), ENTRY(cache_put), ENTRY(cache_report));
