#include "keys.h"

#include "types.h"

void (*keys_field_watcher)(RedisModuleKey *key, const RedisModuleString *field);
const RedisModuleString *keys_announced;

static RedisModuleKey *key;
static bool writable;
static int32_t kind;

void keys_close(void) {
  if (key) RedisModule_CloseKey(key);
  key = NULL;
  writable = false;
  kind = KIND_NONE;
  texts.lease++;
}

static int32_t kind_of_key(void) {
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
  REQUIRE(writable, "no key is open for writing");                                                                     \
  texts.lease++

IMPORT(key_open) {
  STRING(name, 0);
  REQUIRE(call.ctx, "no keyspace in this call");
  keys_close();
  writable = a[1].i32;
  key = RedisModule_OpenKey(call.ctx, name, writable ? REDISMODULE_READ | REDISMODULE_WRITE : REDISMODULE_READ);
  kind = kind_of_key();
  if (kind >= KIND_FIRST_TYPE) __builtin_prefetch(RedisModule_ModuleTypeGetValue(key), 1);
  RETURN(i32, kind);
}

IMPORT(key_value) {
  if (kind == KIND_STRING) {
    size_t len;
    const char *data = RedisModule_StringDMA(key, &len, REDISMODULE_READ);
    // The caller is about to read it. This covers a sealed value of 1 KiB, and no more of a large one.
    for (size_t at = 0; at < len && at < 1280; at += 64) __builtin_prefetch(data + at + 63);
    RETURN_TEXT(.data = (const uint8_t *)data, .len = len, .lease = texts.lease);
  }
  REQUIRE(kind >= KIND_FIRST_TYPE, "the key has no bytes");
  const Blob *blob = RedisModule_ModuleTypeGetValue(key);
  RETURN_TEXT(.data = blob->bytes, .len = blob->len, .lease = texts.lease);
}

IMPORT(key_read) {
  SPAN(out, 0);
  REQUIRE(kind >= KIND_FIRST_TYPE, "the key has no blob");
  const Blob *blob = RedisModule_ModuleTypeGetValue(key);
  REQUIRE(blob->len == out_len, "the blob has another length");
  memcpy(out, blob->bytes, out_len);
  return NULL;
}

IMPORT(key_stamp) {
  const Blob *blob = kind >= KIND_FIRST_TYPE ? RedisModule_ModuleTypeGetValue(key) : NULL;
  REQUIRE(blob && blob->stamped, "the key has no stamp");
  memcpy(&a[0].i64, blob->bytes + blob->len, sizeof a[0].i64);
  return NULL;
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
  return NULL;
}

IMPORT(key_set_blob) {
  TEXT(value, 1);
  int32_t new_kind = a[0].i32;
  const Type *type = type_of_kind(new_kind);
  size_t len = a[2].i32 < 0 ? value.len : (size_t)a[2].i32;
  REQUIRE(type && len <= value.len && len <= INT32_MAX, "bad value");
  BEGIN_CHANGE();
  Blob *old = kind == new_kind ? RedisModule_ModuleTypeGetValue(key) : NULL;
  if (!old) {
    RedisModule_ModuleTypeSetValue(key, type->module_type, blob_new(value.data, len, type->stamped));
  } else if (old->len == len && !old->stamped) {
    memmove(old->bytes, value.data, len);
  } else {
    RedisModule_ModuleTypeReplaceValue(key, type->module_type, blob_new(value.data, len, type->stamped), NULL);
    RedisModule_Free(old);
  }
  kind = new_kind;
  return NULL;
}

IMPORT(key_delete) {
  BEGIN_CHANGE();
  RedisModule_DeleteKey(key);
  kind = KIND_NONE;
  return NULL;
}

IMPORT(key_expiry) { RETURN(i64, kind == KIND_NONE ? REDISMODULE_NO_EXPIRE : RedisModule_GetAbsExpire(key)); }

IMPORT(key_set_expiry) {
  BEGIN_CHANGE();
  REQUIRE(!RedisModule_SetAbsExpire(key, a[0].i64), "bad expiry");
  return NULL;
}

IMPORT(key_field) {
  STRING(field, 0);
  RedisModuleString *value = NULL;
  if (kind == KIND_HASH) {
    RedisModule_HashGet(key, REDISMODULE_HASH_NONE, field, &value, NULL);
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
  RETURN(i32, !RedisModule_HashSet(key, REDISMODULE_HASH_NONE, field, value, NULL));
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
  return return_text(a, text_owning(RedisModule_CreateStringFromStreamID(NULL, &id)));
}

static bool start_entries(bool from_newest) {
  int flags = from_newest ? REDISMODULE_STREAM_ITERATOR_REVERSE : 0;
  return kind == KIND_OTHER && !RedisModule_StreamIteratorStart(key, flags, NULL, NULL);
}

IMPORT(key_entry_ids) {
  RedisModuleStreamID id;
  ARRAY(out, 0, sizeof id);
  size_t count = 0;
  if (!start_entries(a[2].i32)) RETURN(i32, 0);
  for (long fields; count < out_len && !RedisModule_StreamIteratorNextID(key, &id, &fields); count++) {
    memcpy(out + sizeof id * count, &id, sizeof id);
    /* Redis finds the next entry only from the end of this one. */
    while (fields--) RedisModule_StreamIteratorNextField(key, NULL, NULL);
  }
  RedisModule_StreamIteratorStop(key);
  RETURN(i32, count);
}

IMPORT(key_newest_field) {
  if (!start_entries(true)) RETURN(i32, NO_TEXT);
  RedisModuleString *name = NULL;
  bool exists = !RedisModule_StreamIteratorNextID(key, NULL, NULL);
  for (int32_t left = a[0].i32; exists && left >= 0; left--)
    exists = !RedisModule_StreamIteratorNextField(key, left ? NULL : &name, NULL);
  RedisModule_StreamIteratorStop(key);
  if (!name) RETURN(i32, NO_TEXT);
  return return_text(a, text_owning(name));
}

IMPORT(key_length) { RETURN(i64, RedisModule_ValueLength(key)); }

static void add_pair(UNUSED RedisModuleKey *hash, RedisModuleString *field, RedisModuleString *value, void *failed) {
  RedisModuleString *pair[] = {field, value};
  for (int i = 0; i < 2; i++)
    if (texts_add(text_owning(RedisModule_HoldString(NULL, pair[i]))) == NO_TEXT) *(bool *)failed = true;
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
  keys_announced = NULL;
  return NULL;
}

IMPORT(select_database) {
  REQUIRE(call.ctx, "no keyspace in this call");
  keys_close();
  int previous = RedisModule_GetSelectedDb(call.ctx);
  RETURN(i32, RedisModule_SelectDb(call.ctx, a[0].i32) ? -1 : previous);
}

IMPORTS(key_imports, "redis", ENTRY(key_open), ENTRY(key_value), ENTRY(key_set_string), ENTRY(key_set_blob),
        ENTRY(key_delete), ENTRY(key_expiry), ENTRY(key_set_expiry), ENTRY(key_field), ENTRY(key_set_field),
        ENTRY(key_length), ENTRY(key_scan), ENTRY(key_changed), ENTRY(select_database), ENTRY(key_stamp),
        ENTRY(key_read), ENTRY(key_append), ENTRY(key_entry_ids), ENTRY(key_newest_field));
