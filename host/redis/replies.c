/* Replies. Each is counted against what the client is owed, so the guest cannot break the protocol. */
#include "caller.h"

#define PAY()                                                                                                          \
  REQUIRE(call.owed > 0, "no reply is owed");                                                                          \
  call.owed--

IMPORT(reply_ok) {
  PAY();
  RedisModule_ReplyWithSimpleString(call.ctx, "OK");
  return nullptr;
}

IMPORT(reply_null) {
  PAY();
  RedisModule_ReplyWithNull(call.ctx);
  return nullptr;
}

IMPORT(reply_integer) {
  PAY();
  RedisModule_ReplyWithLongLong(call.ctx, a[0].i64);
  return nullptr;
}

/* Returns where the digits start. The general printer is slowest on whole numbers, which most counters hold. */
static char *print_whole(uint64_t value, char *end) {
  do *--end = (char)('0' + value % 10);
  while (value /= 10);
  return end;
}

IMPORT(reply_double) {
  double value = a[0].f64;
  char text[DOUBLE_TEXT_SIZE], *end = text + sizeof text;
  PAY();
  if (caller_speaks_resp3(call.ctx)) {
    RedisModule_ReplyWithDouble(call.ctx, value);
  } else if (value >= 0 && value < 1e15 && value == (double)(int64_t)value) {
    const char *start = print_whole((int64_t)value, end);
    RedisModule_ReplyWithStringBuffer(call.ctx, start, end - start);
  } else {
    /* Redis 7.0 would print 0.1 as 0.10000000000000001, and slowly. */
    RedisModule_ReplyWithStringBuffer(call.ctx, text, weir_double_print(value, (uint8_t *)text));
  }
  return nullptr;
}

IMPORT(reply_text) {
  TEXT(text, 0);
  PAY();
  RedisModule_ReplyWithStringBuffer(call.ctx, (const char *)text.data, text.len);
  return nullptr;
}

IMPORT(reply_bytes) {
  SPAN(bytes, 0);
  PAY();
  RedisModule_ReplyWithStringBuffer(call.ctx, (const char *)bytes, bytes_len);
  return nullptr;
}

IMPORT(reply_array) {
  PAY();
  call.owed += (uint32_t)a[0].i32;
  RedisModule_ReplyWithArray(call.ctx, (uint32_t)a[0].i32);
  return nullptr;
}

IMPORT(reply_map) {
  PAY();
  call.owed += 2 * (int64_t)(uint32_t)a[0].i32;
  RedisModule_ReplyWithMap(call.ctx, (uint32_t)a[0].i32);
  return nullptr;
}

IMPORT(reply_error) {
  SPAN(message, 0);
  if (!call.owed) return nullptr;
  SCRATCH(line, message_len + 1);
  for (size_t i = 0; i < message_len; i++) line[i] = message[i] < ' ' ? ' ' : message[i];
  line[message_len] = 0;
  call.owed--;
  RedisModule_ReplyWithError(call.ctx, (const char *)line);
  return nullptr;
}

IMPORTS(reply_imports, "redis", ENTRY(reply_ok), ENTRY(reply_null), ENTRY(reply_integer), ENTRY(reply_double),
        ENTRY(reply_text), ENTRY(reply_bytes), ENTRY(reply_array), ENTRY(reply_map));
IMPORTS(error_imports, "core", ENTRY(reply_error));
