/* The call in progress, and the guest's texts as Redis's strings. */
#pragma once

#include "../core/imports.h"

#include <redismodule.h>

/* A request is a command with its arguments, of which the first is its name. */
typedef struct {
  RedisModuleCtx *ctx;
  RedisModuleString **argv;
  int argc;
} Request;

/* A call is one entry into the guest. It has no context while a value is being loaded. */
typedef struct {
  RedisModuleCtx *ctx;
  /* The client still expects this many reply elements, which is 0 where nobody waits for any. */
  int64_t owed;
} Call;

extern Call call;

/* Gives a text that has no Redis string one, which the table owns. */
RedisModuleString *string_make(Text *text);

/* Returns the text as a Redis string. */
static inline RedisModuleString *string_of(int32_t handle) {
  Text *text = &texts.items[handle];
  return text->object ? text->object : string_make(text);
}

/* Returns a text that takes ownership of the string. */
Text text_owning(RedisModuleString *string);
/* Returns a text as a C string in scratch memory, or null for NO_TEXT. */
const char *c_string_of(Text text);

#define STRING(name, at)                                                                                               \
  REQUIRE(texts_has(a[at].i32), "bad handle");                                                                         \
  RedisModuleString *name = string_of(a[at].i32)

enum { LITERAL_SIZE = 48 };

/* Copies whole blocks of UTF-16 units, even past the literal's end, as each takes only a few vector instructions. */
static inline void narrow_literal(char *out, const uint8_t *units, size_t len) {
  enum { BLOCK = 16 };
  for (size_t at = 0; at < len; at += BLOCK) {
    typedef uint16_t Wide __attribute__((vector_size(2 * BLOCK), aligned(1), may_alias));
    typedef uint8_t Narrow __attribute__((vector_size(BLOCK), aligned(1), may_alias));
    *(Narrow *)(out + at) = __builtin_convertvector(*(const Wide *)(units + 2 * at), Narrow);
  }
  out[len] = 0;
}

/* Reads the name of a command or an event: an ASCII literal of the guest's, which it holds as UTF-16. */
#define LITERAL(name, at)                                                                                              \
  POINTER(name##_units, at, 2 * LITERAL_SIZE);                                                                         \
  size_t name##_len = (uint32_t)a[(at) + 1].i32;                                                                       \
  REQUIRE(name##_len < LITERAL_SIZE, "name too long");                                                                 \
  char name[LITERAL_SIZE];                                                                                             \
  narrow_literal(name, name##_units, name##_len)
