/* Caches that are attached to a hash. Each maps keyed hashes of the guest's values to field names.
 * Emptying one is always safe, and so is an entry too many. A field that may have been written must be among the hash's
 * changes, until the guest has dealt with it. */
#pragma once

#include "entries.h"
#include "server.h"

/* assembly/documents/indexes.ts has these two as well. */
#define MAX_INDEXES 16
#define NOTES_SIZE 32
#define MAX_INDEXED_NAME 2048

typedef struct {
  /* NULL for a free slot. */
  RedisModuleString *label;
  /* The guest's reason, if not 0, for it to keep its label when it is emptied, or is not used. */
  uint8_t pin;
  Entries entries;
  mstime_t used_at;
  /* After it has outgrown the cap. */
  mstime_t rests_until;
  /* The guest's own, and all zeros whenever the index has been emptied. */
  uint8_t notes[NOTES_SIZE];
} Index;

typedef struct Change {
  struct Change *next;
  /* For the last field of a native command: a hash, never 0, of the value that it is to write. */
  uint64_t stamp;
  uint32_t len;
  char field[];
} Change;

/* The guest's own origins are odd, and it takes ORIGIN_NONE for data that is missing. */
enum { ORIGIN_NONE = 0, ORIGIN_UNKNOWN = 2 };

typedef struct Watched {
  /* The same name in another database. */
  struct Watched *namesake;
  RedisModuleString *name;
  int database;
  /* False while all its indexes are empty, when there is nothing to keep up to date. */
  bool live;
  /* A native write may be on its way that is not among the changes. */
  bool in_doubt;
  Change *first, *last;
  /* Where the native commands start whose events have not come. */
  Change *awaited;
  size_t changes, change_bytes;
  /* The hash cannot have more fields, unless it was written unseen. */
  uint64_t most_fields;
  /* Of the keyring that opened its values. */
  uint64_t keyring;
  /* The guest's number for the data that it defined the indexes from. */
  uint64_t origin;
  Index indexes[MAX_INDEXES];
} Watched;

typedef struct {
  size_t cap;
  bool automatic;
  /* What is in use, and what waits to be freed. */
  size_t bytes, discarded_bytes;
  uint64_t count, lookups, resets;
  /* From names to hashes. NULL until the first index. */
  RedisModuleDict *watched;
  /* The hash that the guest has opened. Emptying it closes it, so that the rest of the call cannot undo that. */
  Watched *open;
} Indexes;

extern Indexes indexes;

/* watched.c */
void watched_start(RedisModuleCtx *ctx);
/* SipHash, under a key that is made at startup and never leaves the host. */
uint64_t secret_hash(uint64_t tweak, const void *bytes, size_t len);
/* The first of that name, in any database. */
Watched *watched_named(const RedisModuleString *name);
Watched *watched_find(const RedisModuleString *name, int database);
/* NULL if there are too many. */
Watched *watched_add(const RedisModuleString *name, int database);
/* Empties its indexes, and removes those that are not pinned. */
void watched_reset(Watched *hash);
/* In one database, or in all for -1. With an `origin`, each is given that too. */
void watched_reset_all(int database, const uint64_t *origin);
void index_empty(Index *index);
void index_remove(Index *index);
/* False, with the hash reset, if its changes have grown too many. */
bool change_add(Watched *hash, const RedisModuleString *field, uint64_t stamp);
void change_remove_first(Watched *hash);

/* changes.c */
void changes_subscribe(RedisModuleCtx *ctx);
void changes_note_command(RedisModuleCommandFilterCtx *filter, const char *command, size_t len);
void changes_note_field(RedisModuleKey *key, const RedisModuleString *field);
/* The key of the event that the guest is raising. */
extern const RedisModuleString *changes_announced;
