/* What the files that speak to Redis share. */
#pragma once

#include "../imports.h"

#include <redismodule.h>

/* The call in progress. */
typedef struct {
  RedisModuleCtx *ctx;
  /* Reply elements that the client still expects: 0 where nobody waits for any. */
  int64_t owed;
} Call;

extern Call call;

/* Runs an entry point on `argv`, and pays with errors whatever reply a trap leaves owing.
 * The texts stay readable until `call_end`. */
GuestOutcome call_guest(RedisModuleCtx *ctx, int32_t entry, RedisModuleString **argv, int argc, bool replies);
void call_end(void);

/* The text as a Redis string, which the table owns. */
RedisModuleString *string_of(int32_t handle);
/* The text takes ownership of the string. */
Text text_owning(RedisModuleString *string);

#define STRING(name, at)                                                                                               \
  REQUIRE(texts_has(a[at].i32), "bad handle");                                                                         \
  RedisModuleString *name = string_of(a[at].i32)

/* A command or event name: an ASCII literal of the guest's, which it holds as UTF-16. */
#define WORD(name, at)                                                                                                 \
  ARRAY(name##_units, at, 2);                                                                                          \
  char name[40];                                                                                                       \
  REQUIRE(name##_units_len < sizeof name, "name too long");                                                            \
  for (size_t i = 0; i < name##_units_len; i++) name[i] = (char)name##_units[2 * i];                                   \
  name[name##_units_len] = 0

/* A text as a C string in scratch memory; NULL for NO_TEXT. */
const char *c_string_of(Text text);

void keys_close(void);

void shards_detect(void);

/* The value of every module type. */
typedef struct {
  uint32_t len : 31;
  /* Whether the bytes are followed by a number that no other blob has had. Such a blob is never changed in place. */
  uint32_t stamped : 1;
  uint8_t bytes[];
} Blob;

/* For the type of that index. */
Blob *blob_new(int32_t index, const uint8_t *bytes, size_t len);
/* The guest numbers its types from 0, in the order that it declares them. */
RedisModuleType *type_at(int32_t index);
int32_t type_index(const RedisModuleType *type);
void types_start(RedisModuleCtx *ctx);

bool aliases_subscribe(RedisModuleCtx *ctx);

/* How to find the keys of a command whose key specs cannot say where they are, or what access they need. */
typedef struct {
  /* A run of keys before the keywords, if `first` is not 0: as many as the argument at `count_at` says, or one. */
  struct {
    int first, step, count_at, access;
  } run;
  /* Its part of the table of keywords, and the first argument that may be one. */
  int first, end, keywords_from;
} KeyFinder;

/* What was declared since the last claim. */
KeyFinder keywords_claim(void);
void keywords_report_keys(const KeyFinder *finder, RedisModuleCtx *ctx, RedisModuleString **argv, int argc);
/* The access that the command's options need in place of that of its run of keys, or 0. */
int keywords_option_access(const KeyFinder *finder, RedisModuleString **argv, int argc);

#define MAX_COMMANDS 100

/* What a command does to data, as `Effect` in assembly/redis/spec.ts has it. */
typedef enum { EFFECT_NONE = 0, EFFECT_READS = 1, EFFECT_REVEALS = 2, EFFECT_STORES = 4, EFFECT_EDITS = 8 } Effect;

typedef struct {
  RedisModuleCtx *ctx;
  RedisModuleString **argv;
  int argc;
} Request;

/* The command filter reports every command of the server. */
void caller_note_command(const RedisModuleString *name);
/* False if the caller has no user, as a primary or another module has none. `user` is on loan until the next call, and
 * is NULL for one that another module made. */
bool caller_user(const Request *request, RedisModuleUser **user);

void rights_declare(const char *name, Effect effect);
/* For a request that the server has let through. A refusal goes in the ACL log. */
bool rights_admit(const Request *request, Effect effect);
/* For one that the caller has not sent. */
bool rights_would_admit(const Request *request);
bool rights_admit_to_database(const Request *request, int database);

typedef struct {
  bool pulley;
  int32_t settings;
} Options;

bool server_is_valkey(void);

/* Also opens the keyring and the plug-in. Logs the cause of a failure. */
bool options_apply(RedisModuleCtx *ctx, RedisModuleString **argv, int argc, Options *out);

extern const Import command_imports[], type_imports[], alias_imports[], keyword_imports[], key_imports[],
    call_imports[], reply_imports[], value_imports[], shard_imports[], index_imports[], status_imports[];
