/* The guest with no server. One thread at a time may use it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  const char *data;
  size_t len;
} Slice;

typedef struct {
  bool ok;
  /* The result, or else the error. It is good until `engine_end`. */
  Slice text;
} Answer;

Answer engine_call(const Slice *args, size_t count);
/* On failure no key is loaded. */
Answer engine_load_keys(const char *path);
void engine_end(void);
