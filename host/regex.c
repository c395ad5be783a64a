/* Regular expressions, with the most recently used kept compiled. */
#include "cache.h"
#include "imports.h"
#include "system.h"

#include <stdlib.h>
#include <string.h>

#define KEPT 128
#define WAYS 4
#define MAX_PRIVATE 16
/* Positions times bytes. A search above this is worth a look at the clock. */
#define LONG_SEARCH 4096

typedef struct {
  Regex *regex;
  uint8_t *pattern;
  size_t len;
} Compiled;

static Compiled kept[KEPT];
/* Patterns that may be secret. */
static Compiled of_this_call[MAX_PRIVATE];
static int private_count;

static Compiled *set_of(const uint8_t *pattern, size_t len) {
  return kept + cache_hash(pattern, len) % (KEPT / WAYS) * WAYS;
}

static void move_to_front(Compiled *set, int way) {
  Compiled found = set[way];
  memmove(set + 1, set, way * sizeof *set);
  set[0] = found;
}

static Regex *recall(const uint8_t *pattern, size_t len) {
  Compiled *set = set_of(pattern, len);
  for (int way = 0; way < WAYS && set[way].regex; way++) {
    if (set[way].len != len || memcmp(set[way].pattern, pattern, len)) continue;
    move_to_front(set, way);
    return set->regex;
  }
  return NULL;
}

/* Takes ownership of `regex` if it returns true. */
static bool remember(const uint8_t *pattern, size_t len, Regex *regex) {
  uint8_t *copy = malloc(len + 1);
  if (!copy) return false;
  Compiled *set = set_of(pattern, len), *oldest = set + WAYS - 1;
  weir_regex_free(oldest->regex);
  free(oldest->pattern);
  *oldest = (Compiled){.regex = regex, .pattern = memcpy(copy, pattern, len), .len = len};
  move_to_front(set, WAYS - 1);
  return true;
}

static Regex *recall_private(const uint8_t *pattern, size_t len) {
  for (const Compiled *each = of_this_call; each < of_this_call + private_count; each++)
    if (each->len == len && !memcmp(each->pattern, pattern, len)) return each->regex;
  return NULL;
}

static void forget_private(UNUSED void *unused) {
  while (private_count) weir_regex_free(of_this_call[--private_count].regex);
}

/* As `remember`, until the call ends. */
static bool remember_private(const uint8_t *pattern, size_t len, Regex *regex) {
  uint8_t *copy = private_count < MAX_PRIVATE ? texts_scratch(len) : NULL;
  /* A text that the guest can never use gets them freed. */
  if (!copy || (!private_count && texts_add((Text){.release = forget_private, .lease = UINT32_MAX}) == NO_TEXT))
    return false;
  texts.secret = true;
  of_this_call[private_count++] = (Compiled){.regex = regex, .pattern = memcpy(copy, pattern, len), .len = len};
  return true;
}

IMPORT(regex_match) {
  SPAN(pattern, 0);
  SPAN(text, 2);
  bool is_public = a[4].i32;
  Regex *regex = (is_public ? recall : recall_private)(pattern, pattern_len);
  bool is_kept = regex;
  if (!regex) {
    int32_t error = REGEX_TOO_COSTLY;
    if (system_out_of_time() || !(regex = weir_regex_new(pattern, pattern_len, &error))) RETURN(i32, error);
    is_kept = (is_public ? remember : remember_private)(pattern, pattern_len, regex);
  }
  bool late = weir_regex_positions(regex) > LONG_SEARCH / (text_len + 1) && system_out_of_time();
  int32_t result = late ? REGEX_TOO_COSTLY : weir_regex_match(regex, text, text_len, system_out_of_time);
  if (!is_kept) weir_regex_free(regex);
  RETURN(i32, result);
}

const Import regex_imports[] = {ENTRY(regex_match), {0}};
