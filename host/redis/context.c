#include "context.h"

#include <string.h>

Call call;

static void free_string(void *string) { RedisModule_FreeString(NULL, string); }

Text text_owning(RedisModuleString *string) {
  Text text = {.object = string, .release = free_string};
  text.data = (const uint8_t *)RedisModule_StringPtrLen(string, &text.len);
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
