/* Bytes as the C and the C++ of the addon pass them to each other. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* A slice does not own its bytes. */
typedef struct {
  const char *data;
  size_t len;
} Slice;

/* Returns a keyed hash. Any thread may call it. */
uint64_t slice_hash(uint64_t seed, Slice bytes);
