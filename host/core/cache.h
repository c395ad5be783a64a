/* A bounded table of byte strings and compiled patterns, for work that can be done again. Any entry may be lost at any
 * time. */
#pragma once

#include "deps.h"

/* A pattern that is not public is wiped when the call ends. What this returns is good until the cache is next used. */
Regex *cache_find_regex(const uint8_t *pattern, size_t len, bool is_public);
/* Takes ownership. `regex` is new, or was just found and may have changed in size. */
void cache_keep_regex(const uint8_t *pattern, size_t len, bool is_public, Regex *regex);

/* These return the size of everything, and of the patterns among it. */
size_t cache_bytes(void);
size_t cache_regex_bytes(void);
void cache_clear(void);
