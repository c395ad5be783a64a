#include "dispatch.h"

#include "keys.h"

static bool add_arguments(RedisModuleString **argv, int argc) {
  while (texts.capacity - texts.count < argc)
    if (!texts_grow()) return false;
  Text *text = texts.items + texts.count;
  texts.count += argc;
  for (RedisModuleString **end = argv + argc; argv < end; argv++, text++) {
    text->object = *argv;
    text->release = nullptr;
    text->lease = 0;
    text->data = (const uint8_t *)RedisModule_StringPtrLen(*argv, &text->len);
  }
  return true;
}

OUT_OF_LINE static void report_failure(GuestOutcome outcome) {
  if (outcome == GUEST_TRAPPED && !runtime.exhausted)
    RedisModule_Log(call.ctx, "warning", "the guest trapped: %s", runtime.error);
  for (; call.owed > 0; call.owed--)
    RedisModule_ReplyWithError(call.ctx, runtime.exhausted
                                             ? "OOM Weir cannot get the memory that this command needs"
                                             : "ERR internal error in Weir (the guest trapped); see the server log");
}

GuestOutcome call_guest(RedisModuleCtx *ctx, int32_t entry, RedisModuleString **argv, int argc, bool replies) {
  call = (Call){.ctx = ctx, .owed = replies};
  runtime.exhausted = !add_arguments(argv, argc);

  GuestOutcome outcome = runtime.exhausted ? GUEST_TRAPPED : instance_call(entry);
  keys_close();
  if (call.owed || outcome == GUEST_TRAPPED) report_failure(outcome);
  return outcome;
}

void call_end(void) {
  texts_reset();
  call.ctx = nullptr;
}
