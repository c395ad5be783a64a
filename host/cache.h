/* A bounded table of byte strings for work that can be done again. Any entry may be lost at any time. */
#pragma once

#include <stddef.h>
#include <stdint.h>

uint64_t cache_hash(const uint8_t *data, size_t len);
size_t cache_bytes(void);
void cache_clear(void);
