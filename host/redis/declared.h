/* What the guest declares while the module loads, which the host keeps for as long as the server runs. */
#pragma once

#include "context.h"

#include <string.h>
#include <strings.h>

/* A word is a name or a keyword. Its text ends with a zero byte, and is never freed. */
typedef struct {
  const char *text;
  size_t len;
} Word;

static inline Word word_keep(Text text) {
  char *copy = RedisModule_Calloc(1, text.len + 1);
  return (Word){memcpy(copy, text.data, text.len), text.len};
}

/* Returns whether the bytes spell the word, in either letter case. */
static inline bool word_is(const Word *word, const char *bytes, size_t len) {
  return len == word->len && !strncasecmp(word->text, bytes, len);
}

/* A list grows for as long as the guest adds to it, and its items may then move. It is all zeros when it is empty. */
#define LIST(type)                                                                                                     \
  struct {                                                                                                             \
    type *items;                                                                                                       \
    size_t count;                                                                                                      \
  }

#define LIST_ADD(list, ...)                                                                                            \
  ((list).items = RedisModule_Realloc((list).items, ((list).count + 1) * sizeof *(list).items),                        \
   (list).items[(list).count++] = (typeof(*(list).items)){__VA_ARGS__})

#define FOR_EACH(item, list)                                                                                           \
  for (typeof(*(list).items) *item = (list).items; item != (list).items + (list).count; item++)
