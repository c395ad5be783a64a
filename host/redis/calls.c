/* Commands that the guest builds: to run, to propagate, or to ask whether the caller may run them. */
#include "keys.h"
#include "rights.h"

#include <errno.h>
#include <string.h>

/* `command_run` returns one of these; assembly/redis/command.ts names them too. */
enum { RUN_FAILED, RUN_DONE, RUN_REDIRECTED };

/* The first item is left free for the command's name. It returns null for a bad handle. */
static RedisModuleString **strings_of(const uint8_t *handles, size_t count, RedisModuleString **strings) {
  for (size_t i = 0; i < count; i++) {
    int32_t handle;
    memcpy(&handle, handles + i * sizeof handle, sizeof handle);
    if (!texts_has(handle)) return nullptr;
    strings[i + 1] = string_of(handle);
  }
  return strings;
}

#define COMMAND(name, argv)                                                                                            \
  LITERAL(name, 0);                                                                                                    \
  ARRAY(handles, 2, sizeof(int32_t));                                                                                  \
  RedisModuleString *few[8], **room = few;                                                                             \
  if (handles_len >= sizeof few / sizeof *few) room = (void *)texts_scratch((handles_len + 1) * sizeof *few);          \
  REQUIRE(room, OUT_OF_MEMORY);                                                                                        \
  RedisModuleString **argv = strings_of(handles, handles_len, room);                                                   \
  REQUIRE(argv &&call.ctx, "bad command")

static void free_reply(void *reply) { RedisModule_FreeCallReply(reply); }

/* Adds one text for each leaf, in order. A null is an empty text. */
static bool flatten(RedisModuleCallReply *reply) {
  Text text = {.data = (const uint8_t *)""};
  switch (RedisModule_CallReplyType(reply)) {
  case REDISMODULE_REPLY_ARRAY:
    for (size_t i = 0, count = RedisModule_CallReplyLength(reply); i < count; i++)
      if (!flatten(RedisModule_CallReplyArrayElement(reply, i))) return false;
    return true;
  case REDISMODULE_REPLY_INTEGER:
    text = text_owning(RedisModule_CreateStringFromLongLong(nullptr, RedisModule_CallReplyInteger(reply)));
    break;
  case REDISMODULE_REPLY_STRING:
  case REDISMODULE_REPLY_ERROR: text.data = (const uint8_t *)RedisModule_CallReplyStringPtr(reply, &text.len); break;
  }
  return texts_add(text) != NO_TEXT;
}

IMPORT(command_run) {
  COMMAND(name, argv);
  POINTER(out, 4, 2 * sizeof(int32_t));
  keys_close();
  errno = 0;
  RedisModuleCallReply *reply = RedisModule_Call(call.ctx, name, "v!E", argv + 1, handles_len);
  int failure = errno == EPERM ? RUN_REDIRECTED : RUN_FAILED;
  REQUIRE(reply, "a command could not be run");
  /* A text that the guest can never use holds the reply until the call ends. */
  int32_t holder = texts_add((Text){.object = reply, .release = free_reply, .lease = UINT32_MAX});
  REQUIRE(holder != NO_TEXT && flatten(reply), OUT_OF_MEMORY);
  int32_t leaves[] = {holder + 1, texts.count - holder - 1};
  memcpy(out, leaves, sizeof leaves);
  RETURN(i32, RedisModule_CallReplyType(reply) == REDISMODULE_REPLY_ERROR ? failure : RUN_DONE);
}

IMPORT(command_exists) {
  LITERAL(name, 0);
  RedisModuleString *argv = RedisModule_CreateString(nullptr, name, name_len);
  int key_count;
  errno = 0;
  int *keys = RedisModule_GetCommandKeys(call.ctx, &argv, 1, &key_count);
  bool exists = errno != ENOENT;
  RedisModule_Free(keys);
  RedisModule_FreeString(nullptr, argv);
  RETURN(i32, exists);
}

#define NO_CARRIER "a command to propagate is renamed or disabled"

OUT_OF_LINE static wasm_trap_t *propagate_vector(wasmtime_val_raw_t *a) {
  COMMAND(name, argv);
  REQUIRE(!RedisModule_Replicate(call.ctx, name, "v", argv + 1, handles_len), NO_CARRIER);
  return nullptr;
}

/* Redis takes a few arguments one by one with less work than as a vector, and bytes with less than a string that is
 * made only for it. */
IMPORT(command_propagate) {
  enum { FEW = 6 };
  if ((uint32_t)a[3].i32 > FEW) return propagate_vector(a);
  LITERAL(name, 0);
  ARRAY(handles, 2, sizeof(int32_t));
  REQUIRE(call.ctx, "bad command");
  char format[FEW + 1] = "";
  /* Pointers and sizes are passed alike. Redis reads only the words that the format names. */
  static uintptr_t w[2 * FEW];
  uintptr_t *word = w;
  for (size_t i = 0; i < handles_len; i++) {
    int32_t handle;
    memcpy(&handle, handles + i * sizeof handle, sizeof handle);
    REQUIRE(texts_has(handle), "bad handle");
    const Text *text = &texts.items[handle];
    format[i] = text->object ? 's' : 'b';
    if (text->object) *word++ = (uintptr_t)text->object;
    else *word++ = (uintptr_t)text->data, *word++ = text->len;
  }
  REQUIRE(!RedisModule_Replicate(call.ctx, name, format, w[0], w[1], w[2], w[3], w[4], w[5], w[6], w[7], w[8], w[9],
                                 w[10], w[11]),
          NO_CARRIER);
  return nullptr;
}

IMPORT(command_permitted) {
  if (rights_are_unrestricted()) RETURN(i32, true);
  COMMAND(name, argv);
  argv[0] = RedisModule_CreateString(nullptr, name, name_len);
  bool permitted = rights_would_admit(argv, (int)handles_len + 1);
  RedisModule_FreeString(nullptr, argv[0]);
  RETURN(i32, permitted);
}

IMPORTS(call_imports, "redis", ENTRY(command_run), ENTRY(command_exists), ENTRY(command_propagate),
        ENTRY(command_permitted));
