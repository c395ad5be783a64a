#include "handlers.h"

#include "dispatch.h"
#include "rights.h"

#include <counts.h>

/* An option that reads the key makes an edit of a store. */
static Effect effect_of(const Command *command, RedisModuleString **argv, int argc) {
  bool reads = command->effect == EFFECT_STORES && keywords_option_access(&command->finder, argv, argc);
  return reads ? EFFECT_EDITS : command->effect;
}

/* All that a usual call does in the host is inlined here. */
OUT_OF_LINE FLATTEN static int handle(RedisModuleCtx *ctx, RedisModuleString **argv, int argc, size_t position) {
  const Command *command = &commands.items[position];
  if ((command->finder.run.first || command->finder.keywords.count) && RedisModule_IsKeysPositionRequest(ctx)) {
    keywords_report_keys(&command->finder, ctx, argv, argc);
    return REDISMODULE_OK;
  }
  /* Another module can get here from a keyspace event that one of our commands raised. */
  if (runtime.busy) {
    RedisModule_ReplyWithError(ctx, "ERR a Weir command cannot run inside another");
  } else if (!rights_admit(ctx, argv, argc, effect_of(command, argv, argc))) {
    RedisModule_ReplyWithError(ctx,
                               "NOPERM this user has no permissions to run this command: "
                               "-@read and -@write deny it, and +@write alone does not grant what can reveal a value");
  } else {
    call_guest(ctx, command->entry, argv, argc, true);
    call_end();
    rights_end();
  }
  /* This comes last, because Valkey 8.1 redacts in `argv` itself. Nothing shows the commands of an AOF, and redacting
   * them is unsafe: Redis keeps the first one's copy of its arguments, and writes past its end for a longer one. */
  if (command->secret_from && !RedisModule_IsAOFClient(RedisModule_GetClientId(ctx)))
    for (int i = command->secret_from; i < argc; i++) RedisModule_RedactClientCommandArgument(ctx, i);
  return REDISMODULE_OK;
}

/* Redis passes a handler nothing but the name to tell commands apart, so each has its own. The build counts them. */
#define DEFINE_HANDLER(position)                                                                                       \
  static int handler_##position(RedisModuleCtx *ctx, RedisModuleString **argv, int argc) {                             \
    return handle(ctx, argv, argc, position);                                                                          \
  }
#define LIST_HANDLER(position) handler_##position,

EACH_COMMAND(DEFINE_HANDLER)

RedisModuleCmdFunc handler_for(size_t position) {
  static const RedisModuleCmdFunc handlers[] = {EACH_COMMAND(LIST_HANDLER)};
  return position < sizeof handlers / sizeof *handlers ? handlers[position] : nullptr;
}
