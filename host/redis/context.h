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

/* Returns the text as a Redis string, which the table owns. */
RedisModuleString *string_of(int32_t handle);
/* Returns a text that takes ownership of the string. */
Text text_owning(RedisModuleString *string);
/* Returns a text as a C string in scratch memory, or NULL for NO_TEXT. */
const char *c_string_of(Text text);

#define STRING(name, at)                                                                                               \
  REQUIRE(texts_has(a[at].i32), "bad handle");                                                                         \
  RedisModuleString *name = string_of(a[at].i32)

enum { LITERAL_SIZE = 48 };

/* Copies a fixed number of UTF-16 units, whatever the literal's length, as that takes a few vector instructions. */
static inline void narrow_literal(char *restrict out, const uint8_t *restrict units) {
#pragma GCC unroll 3
  for (int i = 0; i < LITERAL_SIZE; i++) out[i] = (char)units[2 * i];
}

/* Reads the name of a command or an event: an ASCII literal of the guest's, which it holds as UTF-16. */
#define LITERAL(name, at)                                                                                              \
  POINTER(name##_units, at, 2 * LITERAL_SIZE);                                                                         \
  size_t name##_len = (uint32_t)a[(at) + 1].i32;                                                                       \
  REQUIRE(name##_len < LITERAL_SIZE, "name too long");                                                                 \
  char name[LITERAL_SIZE];                                                                                             \
  narrow_literal(name, name##_units);                                                                                  \
  name[name##_len] = 0
