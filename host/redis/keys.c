#include "keys.h"

#include "../core/cipher.h"
#include "types.h"

#include <endian.h>

void (*keys_field_watcher)(RedisModuleKey *key, const RedisModuleString *field);
const RedisModuleString *keys_announced;

/* The guest opens a key in one of these ways; assembly/redis/key.ts names them too. */
typedef enum { MODE_READ, MODE_WRITE, MODE_HOLD } Mode;

/* `key_set_blob` takes this in place of an expiry. */
#define KEEP_EXPIRY -2
/* Any more are closed, and so are looked up again. */
#define MOST_HELD 16

static RedisModuleKey *key;
static Mode mode;
static int32_t kind;

/* These keys were opened with MODE_HOLD, and have been left for others. None of them is the open key. */
static struct {
  RedisModuleKey *key;
  int32_t kind;
} held[MOST_HELD];
static int held_count;

OUT_OF_LINE static void close_held(void) {
  while (held_count) RedisModule_CloseKey(held[--held_count].key);
}

static inline void forget_key(void) {
  key = nullptr;
  mode = MODE_READ;
  kind = KIND_NONE;
  texts.lease++;
}

void keys_close(void) {
  if (key) RedisModule_CloseKey(key);
  if (held_count) close_held();
  forget_key();
}

/* Leaves the open key, and returns whether the named one was being held and is now open in its place. */
OUT_OF_LINE static bool switch_to_held(RedisModuleString *name, Mode wanted) {
  if (mode == MODE_HOLD && held_count < MOST_HELD) held[held_count++] = (typeof(*held)){key, kind};
  else if (key) RedisModule_CloseKey(key);
  forget_key();
  for (int i = 0; i < held_count; i++) {
    const RedisModuleString *other = RedisModule_GetKeyNameFromModuleKey(held[i].key);
    if (other != name && RedisModule_StringCompare((RedisModuleString *)other, name)) continue;
    key = held[i].key;
    kind = held[i].kind;
    held[i] = held[--held_count];
    if (wanted != MODE_READ) return true;
    /* Redis counts a read, and may announce a miss. */
    RedisModule_CloseKey(key);
    break;
  }
  return false;
}

static inline int32_t kind_of_key(void) {
  switch (RedisModule_KeyType(key)) {
  case REDISMODULE_KEYTYPE_EMPTY: return KIND_NONE;
  case REDISMODULE_KEYTYPE_STRING: return KIND_STRING;
  case REDISMODULE_KEYTYPE_HASH: return KIND_HASH;
  case REDISMODULE_KEYTYPE_MODULE: return kind_of_type(RedisModule_ModuleTypeGetType(key));
  default: return KIND_OTHER;
  }
}

/* A change ends the loan of the key's bytes. */
#define BEGIN_CHANGE()                                                                                                 \
  REQUIRE(mode != MODE_READ, "no key is open for writing");                                                            \
  texts.lease++

static inline void open_key(RedisModuleString *name, Mode wanted) {
  if (!(key || held_count) || !switch_to_held(name, wanted)) {
    key = RedisModule_OpenKey(call.ctx, name, wanted ? REDISMODULE_READ | REDISMODULE_WRITE : REDISMODULE_READ);
    kind = kind_of_key();
  }
  mode = wanted;
  texts.lease++;
}

IMPORT(key_open) {
  STRING(name, 0);
  REQUIRE(call.ctx, "no keyspace in this call");
  open_key(name, a[1].i32);
  RETURN(i32, kind);
}

/* Returns the bytes of the open string, which the caller is about to read. */
static inline const uint8_t *string_bytes(size_t *len) {
  /* This covers a sealed value of 1 KiB, and no more of a large one. */
  enum { LINE = 64, MOST_FETCHED = 1280 };
  const char *data = RedisModule_StringDMA(key, len, REDISMODULE_READ);
  if (*len <= 3 * LINE) {
#pragma GCC unroll 3
    for (int line = 0; line < 3; line++) __builtin_prefetch(data + LINE * line + LINE - 1);
  } else {
    for (size_t at = 0; at < *len && at < MOST_FETCHED; at += LINE) __builtin_prefetch(data + at + LINE - 1);
  }
  return (const uint8_t *)data;
}

FLATTEN IMPORT(key_open_sealed) {
  enum { REFUSED = INT32_MIN };
  STRING(name, 0);
  REQUIRE(call.ctx && !texts.items[a[0].i32].lease, "no keyspace in this call, or a name on loan");
  open_key(name, a[1].i32);
  if (kind != KIND_STRING) RETURN(i32, ~kind);
  /* On the stack, it would need a canary. */
  static size_t len;
  const uint8_t *data = string_bytes(&len);
  uint32_t prefix = htobe32(a[2].i32);
  if (len < sizeof prefix || memcmp(data, &prefix, sizeof prefix)) RETURN(i32, ~KIND_STRING);
  Text bound_to = a[4].i32 ? texts.items[a[0].i32] : (Text){};
  int32_t plain = cipher_open((Text){.data = data, .len = len}, a[3].i32, bound_to, (Text){});
  REQUIRE(plain != NO_ROOM_TO_OPEN, OUT_OF_MEMORY);
  RETURN(i32, plain < 0 ? REFUSED : plain);
}

IMPORT(key_value) {
  if (kind == KIND_STRING) {
    size_t len;
    const uint8_t *data = string_bytes(&len);
    RETURN_TEXT(.data = data, .len = len, .lease = texts.lease);
  }
  REQUIRE(kind >= KIND_FIRST_TYPE, "the key has no bytes");
  const Blob *blob = RedisModule_ModuleTypeGetValue(key);
  RETURN_TEXT(.data = blob->bytes, .len = blob->len, .lease = texts.lease);
}

IMPORT(key_open_blob) {
  STRING(name, 0);
  size_t len = (uint32_t)a[4].i32;
  POINTER(out, 3, len + sizeof(mstime_t));
  REQUIRE(call.ctx && a[2].i32 >= KIND_FIRST_TYPE, "no such blob in this call");
  open_key(name, a[1].i32);
  if (kind != a[2].i32) RETURN(i32, kind);
  const Blob *blob = RedisModule_ModuleTypeGetValue(key);
  __builtin_prefetch(blob, 1);
  /* This comes first, as the value is still on its way from memory. */
  mstime_t expiry = mode == MODE_READ ? REDISMODULE_NO_EXPIRE : RedisModule_GetAbsExpire(key);
  REQUIRE(blob->len == len, "the blob has another length");
  memcpy(mempcpy(out, blob->bytes, len), &expiry, sizeof expiry);
  RETURN(i32, kind);
}

IMPORT(key_stamp) {
  const Blob *blob = kind >= KIND_FIRST_TYPE ? RedisModule_ModuleTypeGetValue(key) : nullptr;
  REQUIRE(blob && blob->stamped, "the key has no stamp");
  memcpy(&a[0].i64, blob->bytes + blob->len, sizeof a[0].i64);
  return nullptr;
}

/* Gives the open string another length. Redis leaves spare room in a string, unless that is over half of it. */
static bool resize_string(size_t len) {
  enum { MOST_TRIMMED = 16 << 20 };
  size_t old_len = RedisModule_ValueLength(key);
  if (old_len == len) return true;
  if (len <= MOST_TRIMMED && old_len <= 2 * len) RedisModule_StringTruncate(key, 2 * len + 1);
  return !RedisModule_StringTruncate(key, len);
}

IMPORT(key_set_string) {
  TEXT(value, 0);
  mstime_t expiry = a[1].i64;
  REQUIRE(expiry >= REDISMODULE_NO_EXPIRE, "bad expiry");
  BEGIN_CHANGE();
  /* StringSet deletes the key first, which loses its use count and raises a "new" event. */
  if (kind == KIND_STRING && !value.lease && resize_string(value.len)) {
    size_t len;
    memcpy(RedisModule_StringDMA(key, &len, REDISMODULE_WRITE), value.data, value.len);
    /* Looking for an expiry is cheaper than removing none. */
    if (expiry == REDISMODULE_NO_EXPIRE && RedisModule_GetAbsExpire(key) != expiry)
      RedisModule_SetAbsExpire(key, expiry);
  } else {
    RedisModule_StringSet(key, string_of(a[0].i32));
  }
  if (expiry != REDISMODULE_NO_EXPIRE) RedisModule_SetAbsExpire(key, expiry);
  kind = KIND_STRING;
  return nullptr;
}

[[gnu::always_inline]] static inline wasm_trap_t *set_blob(int32_t new_kind, const uint8_t *bytes, size_t len,
                                                           mstime_t expiry) {
  REQUIRE(len <= INT32_MAX && expiry >= KEEP_EXPIRY && new_kind >= KIND_FIRST_TYPE, "bad value");
  BEGIN_CHANGE();
  Blob *old = kind == new_kind ? RedisModule_ModuleTypeGetValue(key) : nullptr;
  if (old && old->len == len && !old->stamped) {
    memmove(old->bytes, bytes, len);
  } else {
    const Type *type = type_of_kind(new_kind);
    REQUIRE(type, "no type has that kind");
    Blob *blob = blob_new(bytes, len, type->stamped);
    if (old) RedisModule_ModuleTypeReplaceValue(key, type->module_type, blob, nullptr);
    else RedisModule_ModuleTypeSetValue(key, type->module_type, blob);
    if (old) RedisModule_Free(old);
    kind = new_kind;
  }
  if (expiry != KEEP_EXPIRY) RedisModule_SetAbsExpire(key, expiry);
  return nullptr;
}

IMPORT(key_set_blob) {
  TEXT(value, 1);
  return set_blob(a[0].i32, value.data, value.len, a[2].i64);
}

IMPORT(key_store) {
  SPAN(record, 1);
  size_t start = (uint32_t)a[3].i32, len = (uint32_t)a[4].i32;
  REQUIRE(start + len <= record_len, "slice out of bounds");
  SCRATCH(copy, record_len);
  memcpy(copy, record, record_len);
  wasm_trap_t *trap = set_blob(a[0].i32, copy + start, len, a[5].i64);
  if (trap) return trap;
  RETURN_TEXT(.data = copy, .len = record_len);
}

IMPORT(key_delete) {
  BEGIN_CHANGE();
  RedisModule_DeleteKey(key);
  kind = KIND_NONE;
  return nullptr;
}

IMPORT(key_expiry) { RETURN(i64, kind == KIND_NONE ? REDISMODULE_NO_EXPIRE : RedisModule_GetAbsExpire(key)); }

IMPORT(key_set_expiry) {
  BEGIN_CHANGE();
  REQUIRE(!RedisModule_SetAbsExpire(key, a[0].i64), "bad expiry");
  return nullptr;
}

IMPORT(key_field) {
  STRING(field, 0);
  RedisModuleString *value = nullptr;
  if (kind == KIND_HASH) {
    RedisModule_HashGet(key, REDISMODULE_HASH_NONE, field, &value, nullptr);
    /* Where fields can expire, reading the last one can remove the key. */
    kind = kind_of_key();
  }
  if (!value) RETURN(i32, NO_TEXT);
  return return_text(a, text_owning(value));
}

IMPORT(key_set_field) {
  STRING(field, 0);
  STRING(value, 1);
  BEGIN_CHANGE();
  REQUIRE(kind == KIND_HASH || kind == KIND_NONE, "the key is no hash");
  kind = KIND_HASH;
  if (keys_field_watcher) keys_field_watcher(key, field);
  RETURN(i32, !RedisModule_HashSet(key, REDISMODULE_HASH_NONE, field, value, nullptr));
}

IMPORT(key_append) {
  enum { MOST = 16 };
  ARRAY(handles, 0, sizeof(int32_t));
  REQUIRE(handles_len <= MOST && handles_len % 2 == 0, "bad entry");
  RedisModuleString *pairs[MOST];
  for (size_t i = 0; i < handles_len; i++) {
    int32_t handle;
    memcpy(&handle, handles + i * sizeof handle, sizeof handle);
    REQUIRE(texts_has(handle), "bad handle");
    pairs[i] = string_of(handle);
  }
  BEGIN_CHANGE();
  RedisModuleStreamID id = {.ms = a[3].i64, .seq = a[4].i64};
  if (RedisModule_StreamAdd(key, 0, &id, pairs, handles_len / 2) &&
      RedisModule_StreamAdd(key, REDISMODULE_STREAM_ADD_AUTOID, &id, pairs, handles_len / 2))
    RETURN(i32, NO_TEXT);
  RedisModule_StreamTrimByLength(key, 0, a[2].i64);
  kind = KIND_OTHER;
  return return_text(a, text_owning(RedisModule_CreateStringFromStreamID(nullptr, &id)));
}

static bool start_entries(bool from_newest) {
  int flags = from_newest ? REDISMODULE_STREAM_ITERATOR_REVERSE : 0;
  return kind == KIND_OTHER && !RedisModule_StreamIteratorStart(key, flags, nullptr, nullptr);
}

IMPORT(key_entry_ids) {
  RedisModuleStreamID id;
  ARRAY(out, 0, sizeof id);
  size_t count = 0;
  if (!start_entries(a[2].i32)) RETURN(i32, 0);
  for (long fields; count < out_len && !RedisModule_StreamIteratorNextID(key, &id, &fields); count++) {
    memcpy(out + sizeof id * count, &id, sizeof id);
    /* Redis finds the next entry only from the end of this one. */
    while (fields--) RedisModule_StreamIteratorNextField(key, nullptr, nullptr);
  }
  RedisModule_StreamIteratorStop(key);
  RETURN(i32, count);
}

IMPORT(key_newest_field) {
  if (!start_entries(true)) RETURN(i32, NO_TEXT);
  RedisModuleString *name = nullptr;
  bool exists = !RedisModule_StreamIteratorNextID(key, nullptr, nullptr);
  for (int32_t left = a[0].i32; exists && left >= 0; left--)
    exists = !RedisModule_StreamIteratorNextField(key, left ? nullptr : &name, nullptr);
  RedisModule_StreamIteratorStop(key);
  if (!name) RETURN(i32, NO_TEXT);
  return return_text(a, text_owning(name));
}

IMPORT(key_length) { RETURN(i64, RedisModule_ValueLength(key)); }

static void add_pair(RedisModuleKey *, RedisModuleString *field, RedisModuleString *value, void *failed) {
  RedisModuleString *pair[] = {field, value};
  for (int i = 0; i < 2; i++)
    if (texts_add(text_owning(RedisModule_HoldString(nullptr, pair[i]))) == NO_TEXT) *(bool *)failed = true;
}

IMPORT(key_scan) {
  static RedisModuleScanCursor *cursor;
  POINTER(out, 1, 2 * sizeof(int32_t));
  if (!cursor) cursor = RedisModule_ScanCursorCreate();
  if (a[0].i32) RedisModule_ScanCursorRestart(cursor);
  int32_t first = texts.count;
  bool more = kind == KIND_HASH, failed = false;
  while (more && !failed && texts.count == first) more = RedisModule_ScanKey(key, cursor, add_pair, &failed);
  REQUIRE(!failed, OUT_OF_MEMORY);
  memcpy(out, (int32_t[]){first, texts.count - first}, 2 * sizeof(int32_t));
  RETURN(i32, more);
}

IMPORT(key_changed) {
  STRING(name, 0);
  LITERAL(event, 2);
  REQUIRE(call.ctx, "no keyspace in this call");
  /* A subscriber may change the key. */
  keys_close();
  if (a[4].i32) RedisModule_SignalModifiedKey(call.ctx, name);
  keys_announced = name;
  RedisModule_NotifyKeyspaceEvent(call.ctx, a[1].i32, event, name);
  keys_announced = nullptr;
  return nullptr;
}

IMPORT(select_database) {
  REQUIRE(call.ctx, "no keyspace in this call");
  keys_close();
  int previous = RedisModule_GetSelectedDb(call.ctx);
  RETURN(i32, RedisModule_SelectDb(call.ctx, a[0].i32) ? -1 : previous);
}

IMPORTS(key_imports, "redis", ENTRY(key_open), ENTRY(key_open_sealed), ENTRY(key_value), ENTRY(key_set_string),
        ENTRY(key_set_blob), ENTRY(key_store), ENTRY(key_delete), ENTRY(key_expiry), ENTRY(key_set_expiry),
        ENTRY(key_field), ENTRY(key_set_field), ENTRY(key_length), ENTRY(key_scan), ENTRY(key_changed),
        ENTRY(select_database), ENTRY(key_stamp), ENTRY(key_open_blob), ENTRY(key_append), ENTRY(key_entry_ids),
        ENTRY(key_newest_field));
