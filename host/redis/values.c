/* Small services on values, some of which only the server can give to the digit. */
#include "caller.h"

#include <math.h>
#include <string.h>

/* Every server has these two, but our copy of redismodule.h, which is made for Rust, leaves them out. */
static int (*string_to_long_double)(const RedisModuleString *string, long double *out);
static RedisModuleString *(*string_from_long_double)(RedisModuleCtx *ctx, long double value, int human_friendly);

static bool find_long_double_api(void) {
  if (string_from_long_double) return true;
  return RedisModule_GetApi("RedisModule_StringToLongDouble", &string_to_long_double) == REDISMODULE_OK &&
         RedisModule_GetApi("RedisModule_CreateStringFromLongDouble", &string_from_long_double) == REDISMODULE_OK;
}

/* The string must be ours alone. It may have held a secret. */
static void wipe_and_free(void *string) {
  size_t len;
  const char *data = RedisModule_StringPtrLen(string, &len);
  explicit_bzero((char *)data, len);
  RedisModule_FreeString(nullptr, string);
}

static bool parse_long_double(Text text, long double *out) {
  RedisModuleString *string = RedisModule_CreateString(nullptr, (const char *)text.data, text.len);
  bool parsed = string_to_long_double(string, out) == REDISMODULE_OK;
  wipe_and_free(string);
  return parsed;
}

IMPORT(long_double_add) {
  enum { NOT_A_NUMBER = -1, NOT_FINITE = -2 };
  TEXT(left, 0);
  TEXT(right, 1);
  REQUIRE(find_long_double_api(), "the server has no long double API");
  long double x, y;
  if (!parse_long_double(left, &x) || !parse_long_double(right, &y)) RETURN(i32, NOT_A_NUMBER);
  if (!isfinite(x + y)) RETURN(i32, NOT_FINITE);
  Text sum = text_owning(string_from_long_double(nullptr, x + y, true));
  sum.release = wipe_and_free;
  return return_text(a, sum);
}

IMPORT(text_equal_secretly) {
  TEXT(left, 0);
  TEXT(right, 1);
  if (left.len != right.len) RETURN(i32, false);
  /* Volatile, so that the compiler cannot stop at the first difference. */
  volatile uint8_t differences = 0;
  for (size_t i = 0; i < left.len; i++) differences |= left.data[i] ^ right.data[i];
  RETURN(i32, !differences);
}

IMPORT(text_order) {
  TEXT(left, 0);
  TEXT(right, 1);
  if (left.len != right.len) RETURN(i32, left.len < right.len ? -1 : 1);
  RETURN(i32, memcmp(left.data, right.data, left.len));
}

IMPORT(random_fill) {
  SPAN(out, 0);
  RedisModule_GetRandomBytes(out, out_len);
  return nullptr;
}

IMPORT(speaks_resp3) { RETURN(i32, caller_speaks_resp3(call.ctx)); }

IMPORTS(value_imports, "redis", ENTRY(long_double_add), ENTRY(text_equal_secretly), ENTRY(text_order),
        ENTRY(random_fill), ENTRY(speaks_resp3));
