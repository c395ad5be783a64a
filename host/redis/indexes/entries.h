/* An ordered set of (hash, rank, field), in Redis's allocator. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Entries are in the order of their places. */
typedef struct [[gnu::packed]] {
  uint64_t hash;
  uint32_t rank;
} Place;

/* A set is all zeros when it is empty. */
typedef struct {
  struct Branch *root;
  size_t count, bytes;
} Entries;

/* Returns false if too many fields have that place already. */
bool entries_add(Entries *entries, Place place, const uint8_t *field, uint16_t len);
void entries_remove(Entries *entries, Place place, const uint8_t *field, uint16_t len);

/* A visitor returns whether to go on. */
typedef bool EntryVisitor(Place place, const uint8_t *field, size_t len, void *data);
void entries_visit(const Entries *entries, Place from, EntryVisitor *visit, void *data);

/* Frees a few hundred blocks. Nothing else may be done with the set until it is empty. */
void entries_free_some(Entries *entries);
