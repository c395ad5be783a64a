/* One call into the guest on behalf of Redis. */
#include "server.h"

#include <string.h>

Call call;

static void free_string(void *string) { RedisModule_FreeString(NULL, string); }

static Text text_of(RedisModuleString *string) {
  Text text = {.object = string};
  text.data = (const uint8_t *)RedisModule_StringPtrLen(string, &text.len);
  return text;
}

Text text_owning(RedisModuleString *string) {
  Text text = text_of(string);
  text.release = free_string;
  return text;
}

RedisModuleString *string_of(int32_t handle) {
  /* `data` stays where it was: Redis may move the bytes of a string that it is given. */
  Text *text = &texts.items[handle];
  if (!text->object) {
    text->object = RedisModule_CreateString(NULL, (const char *)text->data, text->len);
    text->release = free_string;
  }
  return text->object;
}

const char *c_string_of(Text text) {
  char *copy = text.data ? (char *)texts_scratch(text.len + 1) : NULL;
  if (copy) *(char *)mempcpy(copy, text.data, text.len) = 0;
  return copy;
}

static bool add_arguments(RedisModuleString **argv, int argc) {
  while (texts.capacity - texts.count < argc)
    if (!texts_grow()) return false;
  Text *text = texts.items + texts.count;
  texts.count += argc;
  for (RedisModuleString **end = argv + argc; argv < end; argv++, text++) {
    *text = (Text){.object = *argv};
    text->data = (const uint8_t *)RedisModule_StringPtrLen(*argv, &text->len);
  }
  return true;
}

GuestOutcome call_guest(RedisModuleCtx *ctx, int32_t entry, RedisModuleString **argv, int argc, bool replies) {
  call = (Call){.ctx = ctx, .owed = replies};
  runtime.exhausted = !add_arguments(argv, argc);

  GuestOutcome outcome = runtime.exhausted ? GUEST_TRAPPED : runtime_call(entry);
  keys_close();
  if (outcome == GUEST_TRAPPED && !runtime.exhausted)
    RedisModule_Log(ctx, "warning", "the guest trapped: %s", runtime.error);
  for (; call.owed > 0; call.owed--)
    RedisModule_ReplyWithError(ctx, runtime.exhausted
                                        ? "OOM Weir cannot get the memory that this command needs"
                                        : "ERR internal error in Weir (the guest trapped); see the server log");
  return outcome;
}

void call_end(void) {
  texts_reset();
  call.ctx = NULL;
}
