/* Registers the module types, and saves, loads and copies their values. Only loading enters the guest, to check what
 * was read: the other callbacks can run on a background thread or in a forked child. */
#include "adoption.h"
#include "dispatch.h"

#include <counts.h>
#include <endian.h>

/* Version 0 is a list of numbers, as an earlier module with the same type name wrote it. */
#define ENCODING_VERSION 1

static RedisModuleString *read_old_fields(const Type *type, RedisModuleIO *io) {
  RedisModuleString *words = RedisModule_CreateString(nullptr, "", 0);
  for (const char *letter = type->old_fields.text; *letter; letter++) {
    union {
      double real;
      uint64_t bits;
    } field;
    if (*letter == 'd') field.real = RedisModule_LoadDouble(io);
    else field.bits = RedisModule_LoadSigned(io);
    field.bits = htole64(field.bits);
    RedisModule_StringAppendBuffer(nullptr, words, (const char *)&field, sizeof field);
  }
  return words;
}

static void *load(const Type *type, RedisModuleIO *io, int version) {
  bool old = version == 0 && type->old_fields.len;
  adoption_await(nullptr);
  if (!old && version != ENCODING_VERSION) {
    RedisModule_LogIOError(io, "warning", "cannot read encoding version %d; a newer Weir may have written it", version);
    return nullptr;
  }
  RedisModuleString *stored = old ? read_old_fields(type, io) : RedisModule_LoadString(io);
  Blob *blob = nullptr;
  if (!RedisModule_IsIOError(io) && !runtime.busy) {
    call_guest(nullptr, old ? type->upgrade_entry : type->check_entry, &stored, 1, false);
    if (texts_has(texts.result))
      blob = blob_new(texts.items[texts.result].data, texts.items[texts.result].len, type->stamped);
    else RedisModule_LogIOError(io, "warning", "a stored value is damaged, or a newer Weir wrote it");
    call_end();
  }
  if (stored) RedisModule_FreeString(nullptr, stored);
  if (old && blob) adoption_await(type);
  return blob;
}

static void rewrite(const Type *type, RedisModuleIO *io, RedisModuleString *key, const Blob *blob) {
  RedisModule_EmitAOF(io, type->restore_command, "sb", key, (const char *)blob->bytes, (size_t)blob->len);
}

/* Redis does not tell these two callbacks which type they serve, so each type has its own. The build counts them. */
#define DEFINE_METHODS(position)                                                                                       \
  static void *load_##position(RedisModuleIO *io, int version) { return load(&types.items[position], io, version); }   \
  static void rewrite_##position(RedisModuleIO *io, RedisModuleString *key, void *blob) {                              \
    rewrite(&types.items[position], io, key, blob);                                                                    \
  }
#define LIST_METHODS(position) {load_##position, rewrite_##position},

EACH_TYPE(DEFINE_METHODS)

static const struct {
  RedisModuleTypeLoadFunc load;
  RedisModuleTypeRewriteFunc rewrite;
} own_methods[] = {EACH_TYPE(LIST_METHODS)};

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

static void *copy(RedisModuleString *, RedisModuleString *, const void *value) {
  const Blob *blob = value;
  return blob_new(blob->bytes, blob->len, blob->stamped);
}

static int defrag(RedisModuleDefragCtx *ctx, RedisModuleString *, void **value) {
  void *moved = RedisModule_DefragAlloc(ctx, *value);
  if (moved) *value = moved;
  return 0;
}

IMPORT(declare_type) {
  int32_t kind = a[0].i32;
  TEXT(name, 1);
  TEXT(restore_command, 2);
  TEXT(old_fields, 3);
  REQUIRE(kind >= KIND_FIRST_TYPE && !type_of_kind(kind), "a type needs a kind of its own");
  REQUIRE(types.count < sizeof own_methods / sizeof *own_methods, "the build did not count this type");
  RedisModuleTypeMethods methods = {.version = REDISMODULE_TYPE_METHOD_VERSION,
                                    .rdb_load = own_methods[types.count].load,
                                    .aof_rewrite = own_methods[types.count].rewrite,
                                    .rdb_save = save,
                                    .mem_usage = memory_usage,
                                    .digest = digest,
                                    .free = RedisModule_Free,
                                    .copy = copy,
                                    .defrag = defrag};
  RedisModuleType *created = RedisModule_CreateDataType(call.ctx, c_string_of(name), ENCODING_VERSION, &methods);
  if (!created) {
    RedisModule_Log(call.ctx, "warning", "the type %s exists already; unload the module that has it",
                    c_string_of(name));
    return runtime_refuse();
  }
  LIST_ADD(types, .module_type = created, .kind = kind, .stamped = a[7].i32,
           .restore_command = word_keep(restore_command).text, .old_fields = word_keep(old_fields),
           .check_entry = a[4].i32, .upgrade_entry = a[5].i32, .adopt_entry = a[6].i32);
  return nullptr;
}

IMPORTS(type_imports, "declarations", ENTRY(declare_type));
