#include "context.h"

#include <string.h>

Call call;

static void free_string(void *string) { RedisModule_FreeString(nullptr, string); }

Text text_owning(RedisModuleString *string) {
  Text text = {.object = string, .release = free_string};
  text.data = (const uint8_t *)RedisModule_StringPtrLen(string, &text.len);
  return text;
}

RedisModuleString *string_make(Text *text) {
  /* `data` stays where it was: Redis may move the bytes of a string that it is given. */
  text->release = free_string;
  texts.has_owners = true;
  return text->object = RedisModule_CreateString(nullptr, (const char *)text->data, text->len);
}

const char *c_string_of(Text text) {
  char *copy = text.data ? (char *)texts_scratch(text.len + 1) : nullptr;
  if (copy) *(char *)mempcpy(copy, text.data, text.len) = 0;
  return copy;
}
