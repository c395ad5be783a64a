/* Regular expressions, which the cache keeps compiled. */
#include "cache.h"
#include "imports.h"
#include "system.h"

/* It costs the call at most its estimate, so that what fits the budget on one machine fits on a slower one. */
static Regex *compile(const uint8_t *pattern, size_t len, int32_t *error) {
  int64_t left = system_time_left();
  Regex *regex = weir_regex_new(pattern, len, error);
  if (regex) system_leave_time(left - 1000 * (int64_t)weir_regex_weight(regex));
  return regex;
}

IMPORT(regex_match) {
  SPAN(pattern, 0);
  SPAN(text, 2);
  bool is_public = a[4].i32;
  Regex *regex = cache_find_regex(pattern, pattern_len, is_public);
  size_t kept_size = regex ? weir_regex_size(regex) : 0;
  int32_t result = REGEX_OUT_OF_TIME;
  if (!regex && (system_out_of_time() || !(regex = compile(pattern, pattern_len, &result)))) RETURN(i32, result);
  result = weir_regex_match(regex, text, text_len, system_out_of_time);
  if (weir_regex_size(regex) != kept_size) cache_keep_regex(pattern, pattern_len, is_public, regex);
  RETURN(i32, result);
}

IMPORT(regex_weigh) {
  SPAN(pattern, 0);
  bool is_public = a[2].i32;
  Regex *regex = cache_find_regex(pattern, pattern_len, is_public);
  if (regex) RETURN(i32, weir_regex_weight(regex));
  int32_t result;
  if (!(regex = compile(pattern, pattern_len, &result))) RETURN(i32, result);
  result = weir_regex_weight(regex);
  cache_keep_regex(pattern, pattern_len, is_public, regex);
  RETURN(i32, result);
}

IMPORTS(regex_imports, "core", ENTRY(regex_match), ENTRY(regex_weigh));
