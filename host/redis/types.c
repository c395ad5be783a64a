/* Module types whose values are byte strings. Only loading enters the guest, to check what was read: the other
 * callbacks can run on a background thread or in a forked child. */
#include "server.h"

#include <endian.h>
#include <string.h>

#define MAX_TYPES 3
/* Version 0 is a list of numbers, as an earlier module with the same type name wrote it. */
#define ENCODING_VERSION 1
#define MAX_OLD_FIELDS 8

typedef struct {
  RedisModuleType *type;
  char restore_command[40];
  /* One letter for each field of version 0: s for signed, d for double. */
  char old_fields[MAX_OLD_FIELDS + 1];
  int32_t check_entry;
  int32_t upgrade_entry;
  int32_t adopt_entry;
  bool stamped;
} Type;

static Type types[MAX_TYPES];
static int type_count;
/* Set from the loading of an old value until Redis announces its key. */
static const Type *awaiting_adoption;
static void await_adoption(const Type *type);

static size_t blob_size(size_t len, bool stamped) { return sizeof(Blob) + len + stamped * sizeof(uint64_t); }

static Blob *blob_with(const uint8_t *bytes, size_t len, bool stamped) {
  static uint64_t last_stamp;
  Blob *blob = RedisModule_Alloc(blob_size(len, stamped));
  *blob = (Blob){.len = len, .stamped = stamped};
  uint8_t *end = mempcpy(blob->bytes, bytes, len);
  if (stamped) memcpy(end, &(uint64_t){++last_stamp}, sizeof last_stamp);
  return blob;
}

Blob *blob_new(int32_t index, const uint8_t *bytes, size_t len) { return blob_with(bytes, len, types[index].stamped); }

RedisModuleType *type_at(int32_t index) { return index >= 0 && index < type_count ? types[index].type : NULL; }

int32_t type_index(const RedisModuleType *type) {
  for (int index = 0; index < type_count; index++)
    if (types[index].type == type) return index;
  return -1;
}

static RedisModuleString *read_old_fields(const Type *type, RedisModuleIO *io) {
  uint64_t words[MAX_OLD_FIELDS];
  size_t count = 0;
  for (; type->old_fields[count]; count++) {
    union {
      double real;
      uint64_t bits;
    } field;
    if (type->old_fields[count] == 'd') field.real = RedisModule_LoadDouble(io);
    else field.bits = RedisModule_LoadSigned(io);
    words[count] = htole64(field.bits);
  }
  return RedisModule_CreateString(NULL, (const char *)words, count * sizeof *words);
}

static void *load(const Type *type, RedisModuleIO *io, int version) {
  bool old = version == 0 && *type->old_fields;
  awaiting_adoption = NULL;
  if (!old && version != ENCODING_VERSION) {
    RedisModule_LogIOError(io, "warning", "cannot read encoding version %d; a newer Weir may have written it", version);
    return NULL;
  }
  RedisModuleString *stored = old ? read_old_fields(type, io) : RedisModule_LoadString(io);
  Blob *blob = NULL;
  if (!RedisModule_IsIOError(io) && !runtime.busy) {
    call_guest(NULL, old ? type->upgrade_entry : type->check_entry, &stored, 1, false);
    if (texts_has(texts.result))
      blob = blob_new(type - types, texts.items[texts.result].data, texts.items[texts.result].len);
    else RedisModule_LogIOError(io, "warning", "a stored value is damaged, or a newer Weir wrote it");
    call_end();
  }
  if (stored) RedisModule_FreeString(NULL, stored);
  if (old && blob) await_adoption(type);
  return blob;
}

static void rewrite(const Type *type, RedisModuleIO *io, RedisModuleString *key, const Blob *blob) {
  RedisModule_EmitAOF(io, type->restore_command, "sb", key, (const char *)blob->bytes, (size_t)blob->len);
}

static void *load_0(RedisModuleIO *io, int version) { return load(&types[0], io, version); }
static void *load_1(RedisModuleIO *io, int version) { return load(&types[1], io, version); }
static void *load_2(RedisModuleIO *io, int version) { return load(&types[2], io, version); }
static void rewrite_0(RedisModuleIO *io, RedisModuleString *key, void *blob) { rewrite(&types[0], io, key, blob); }
static void rewrite_1(RedisModuleIO *io, RedisModuleString *key, void *blob) { rewrite(&types[1], io, key, blob); }
static void rewrite_2(RedisModuleIO *io, RedisModuleString *key, void *blob) { rewrite(&types[2], io, key, blob); }
static const RedisModuleTypeLoadFunc loaders[MAX_TYPES] = {load_0, load_1, load_2};
static const RedisModuleTypeRewriteFunc rewriters[MAX_TYPES] = {rewrite_0, rewrite_1, rewrite_2};

static void save(RedisModuleIO *io, void *value) {
  const Blob *blob = value;
  RedisModule_SaveStringBuffer(io, (const char *)blob->bytes, blob->len);
}

static size_t memory_usage(const void *value) {
  const Blob *blob = value;
  return blob_size(blob->len, blob->stamped);
}

static void digest(RedisModuleDigest *digest, void *value) {
  const Blob *blob = value;
  RedisModule_DigestAddStringBuffer(digest, (const char *)blob->bytes, blob->len);
  RedisModule_DigestEndSequence(digest);
}

static void *copy(UNUSED RedisModuleString *from, UNUSED RedisModuleString *to, const void *value) {
  const Blob *blob = value;
  return blob_with(blob->bytes, blob->len, blob->stamped);
}

static int defrag(RedisModuleDefragCtx *ctx, UNUSED RedisModuleString *key, void **value) {
  void *moved = RedisModule_DefragAlloc(ctx, *value);
  if (moved) *value = moved;
  return 0;
}

typedef struct {
  const Type *type;
  RedisModuleString *key;
} Adoption;

static void adopt(RedisModuleCtx *ctx, void *data) {
  Adoption *adoption = data;
  if (!runtime.busy) {
    call_guest(ctx, adoption->type->adopt_entry, &adoption->key, 1, false);
    call_end();
  }
  RedisModule_FreeString(NULL, adoption->key);
  RedisModule_Free(adoption);
}

/* Adoption sets an expiry, for which newer servers move the object, and their RESTORE reads it after the event. Loading
 * a file, and RESTORE on servers too old for jobs, are done with the object by then. */
static int on_key_event(RedisModuleCtx *ctx, UNUSED int class, const char *event, RedisModuleString *key) {
  const Type *type = awaiting_adoption;
  if (!type || runtime.busy || (strcmp(event, "loaded") && strcmp(event, "restore"))) return REDISMODULE_OK;
  awaiting_adoption = NULL;
  Adoption *adoption = RedisModule_Alloc(sizeof *adoption);
  /* While loading, `key` is on Redis's stack and cannot be retained. */
  *adoption = (Adoption){type, RedisModule_CreateStringFromString(NULL, key)};
  if (!strcmp(event, "loaded") || !RedisModule_AddPostNotificationJob) {
    adopt(ctx, adoption);
  } else if (RedisModule_AddPostNotificationJob(ctx, adopt, adoption, NULL) != REDISMODULE_OK) {
    /* A read-only replica takes no jobs, nor does a server that is replaying its AOF. */
    RedisModule_CreateTimer(ctx, 0, adopt, adoption);
  }
  return REDISMODULE_OK;
}

/* The module's own, until it has subscribed. */
static RedisModuleCtx *subscriber;

void types_start(RedisModuleCtx *ctx) { subscriber = RedisModule_GetDetachedThreadSafeContext(ctx); }

/* Not before an old value needs it: while any module listens, some releases of Valkey leave a client in the database
 * that its MOVE or COPY wrote to. */
static void await_adoption(const Type *type) {
  awaiting_adoption = type;
  if (!subscriber) return;
  RedisModule_SubscribeToKeyspaceEvents(subscriber, REDISMODULE_NOTIFY_LOADED | REDISMODULE_NOTIFY_GENERIC,
                                        on_key_event);
  RedisModule_FreeThreadSafeContext(subscriber);
  subscriber = NULL;
}

IMPORT(declare_type) {
  TEXT(name, 0);
  TEXT(restore_command, 1);
  TEXT(old_fields, 2);
  Type *type = &types[type_count];
  REQUIRE(type_count < MAX_TYPES && restore_command.len < sizeof type->restore_command &&
              old_fields.len <= MAX_OLD_FIELDS,
          "bad type");
  *type = (Type){.check_entry = a[3].i32, .upgrade_entry = a[4].i32, .adopt_entry = a[5].i32, .stamped = a[6].i32};
  memcpy(type->restore_command, restore_command.data, restore_command.len);
  memcpy(type->old_fields, old_fields.data, old_fields.len);
  RedisModuleTypeMethods methods = {.version = REDISMODULE_TYPE_METHOD_VERSION,
                                    .rdb_load = loaders[type_count],
                                    .aof_rewrite = rewriters[type_count],
                                    .rdb_save = save,
                                    .mem_usage = memory_usage,
                                    .digest = digest,
                                    .free = RedisModule_Free,
                                    .copy = copy,
                                    .defrag = defrag};
  type->type = RedisModule_CreateDataType(call.ctx, c_string_of(name), ENCODING_VERSION, &methods);
  if (!type->type) {
    RedisModule_Log(call.ctx, "warning", "the type %s exists already; unload the module that has it",
                    c_string_of(name));
    return runtime_refuse();
  }
  type_count++;
  return NULL;
}

const Import type_imports[] = {ENTRY(declare_type), {0}};
