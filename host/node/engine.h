/* The guest with no server. One thread at a time may use it. */
#pragma once

#include "table.h"

/* A call gives one answer. */
typedef struct {
  bool ok;
  /* This is the result, or else the error. It is good until `engine_end`. */
  Slice text;
} Answer;

/* The guest can use the table, if there is one. */
Answer engine_call(Table *table, const Slice *args, size_t count);
/* On failure no key is loaded. */
Answer engine_load_keys(const char *path);
void engine_end(void);
