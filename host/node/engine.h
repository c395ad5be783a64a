/* The guest with no server. One thread at a time may use it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  const char *data;
  size_t len;
} Slice;

typedef struct {
  bool ok;
  /* The result, or else the error. It is good until `engine_end`. */
  Slice text;
} Answer;

typedef struct Table Table;

/* The guest can use the table, if there is one. */
Answer engine_call(Table *table, const Slice *args, size_t count);
/* On failure no key is loaded. */
Answer engine_load_keys(const char *path);
void engine_end(void);

/* Any thread may call it. */
uint64_t engine_hash(uint64_t seed, Slice bytes);
