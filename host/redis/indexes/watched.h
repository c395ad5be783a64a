/* Caches that are attached to a hash. Each maps keyed hashes of the guest's values to field names.
 * Emptying one is always safe, and so is an entry too many. A field that may have been written must be among the hash's
 * changes, until the guest has dealt with it. */
#pragma once

#include "../context.h"
#include "entries.h"

/* assembly/documents/indexes.ts lays the notes out. */
#define NOTES_SIZE 32

/* An index is a set of entries, and what the guest has asked the host to keep with it. */
typedef struct {
  /* It is null for a free slot. */
  RedisModuleString *label;
  /* This is the guest's reason, if not 0, for it to keep its label when it is emptied or its time is up. */
  uint8_t pin;
  Entries entries;
  mstime_t expires_at;
  /* This is the guest's own, and outlasts emptying. */
  mstime_t rests_until;
  /* These are the guest's own, and all zeros whenever the index has been emptied. */
  uint8_t notes[NOTES_SIZE];
} Index;

/* A change is a field that may have been written. */
typedef struct Change {
  struct Change *next;
  /* For the last field of a native command, this is a hash, never 0, of the value that it is to write. */
  uint64_t stamp;
  uint32_t len;
  char field[];
} Change;

/* The guest's own origins are odd, and it takes ORIGIN_NONE for data that is missing. */
enum { ORIGIN_NONE = 0, ORIGIN_UNKNOWN = 2 };

/* A watched hash is one that has indexes. */
typedef struct Watched {
  /* This has the same name in another database. */
  struct Watched *namesake;
  RedisModuleString *name;
  int database;
  /* It is false while all its indexes are empty, when there is nothing to keep up to date. */
  bool live;
  /* A native write may be on its way that is not among the changes. */
  bool in_doubt;
  Change *first, *last;
  /* The native commands whose events have not come start here. */
  Change *awaited;
  size_t changes, change_bytes;
  /* The hash cannot have more fields, unless it was written unseen. */
  uint64_t most_fields;
  /* This stands for the keyring that opened its values. */
  uint64_t keyring;
  /* This is the guest's number for the data that it defined the indexes from. */
  uint64_t origin;
  Index indexes[];
} Watched;

/* The guest declares the limits that must hold while it is not running. */
typedef struct {
  /* Each hash has room for this many indexes. */
  int32_t slots;
  /* A field with a longer name resets its hash. */
  size_t field_bytes;
  /* With more changes than this beyond its number of fields, a hash is reset. */
  size_t spare_changes;
} IndexLimits;

/* This is the state of all indexes together. */
typedef struct {
  IndexLimits limits;
  /* These two are the module's arguments. */
  size_t cap;
  bool automatic;
  /* These are what is in use, and what waits to be freed. */
  size_t bytes, discarded_bytes;
  uint64_t count, hashes, lookups, resets;
  /* This leads from names to hashes, and is null until the first index. */
  RedisModuleDict *watched;
  /* This is the module's own context, for subscribing. */
  RedisModuleCtx *context;
  /* The guest has opened this hash. Emptying it closes it, so that the rest of the call cannot undo that. */
  Watched *open;
} Indexes;

extern Indexes indexes;

void watched_start(RedisModuleCtx *ctx, size_t cap, bool automatic);
/* Returns a SipHash, under a key that is made at startup and never leaves the host. */
uint64_t secret_hash(uint64_t tweak, const void *bytes, size_t len);
/* Returns the first of that name, in any database. */
Watched *watched_named(const RedisModuleString *name);
Watched *watched_find(const RedisModuleString *name, int database);
/* Returns null if it does not fit under the cap. */
Watched *watched_add(const RedisModuleString *name, int database);
/* Empties its indexes, and removes those that are not pinned. */
void watched_reset(Watched *hash);
/* Resets the hashes in one database, or in all for -1. With an `origin`, each is given that too. */
void watched_reset_all(int database, const uint64_t *origin);
void index_empty(Index *index);
void index_remove(Index *index);
/* Returns false, with the hash reset, if its changes have grown too many. */
bool change_add(Watched *hash, const RedisModuleString *field, uint64_t stamp);
void change_remove_first(Watched *hash);
