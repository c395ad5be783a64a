/* Registers the commands that the guest declares, and routes each back to it. */
#include "server.h"

#include <string.h>

#define MAX_KEY_SPECS 4
#define MAX_ARGUMENTS 64

typedef struct {
  int32_t entry;
  Effect effect;
  KeyFinder finder;
  /* The first argument that SLOWLOG and MONITOR must not show, or 0. */
  int32_t secret_from;
} Command;

static Command commands[MAX_COMMANDS];
static int command_count;

/* The parts of the command that is being declared. A zeroed item ends each list. */
static struct {
  RedisModuleCommandKeySpec keys[MAX_KEY_SPECS + 1];
  int key_count;
  Effect effect;
  RedisModuleCommandArg arguments[MAX_ARGUMENTS + 1];
} draft;

/* The one that the guest is running. */
static Request running;

/* An option that reads the key makes an edit of a store. */
static Effect effect_of(const Command *command, RedisModuleString **argv, int argc) {
  bool reads = command->effect == EFFECT_STORES && keywords_option_access(&command->finder, argv, argc);
  return reads ? EFFECT_EDITS : command->effect;
}

static int dispatch(const Command *command, RedisModuleCtx *ctx, RedisModuleString **argv, int argc) {
  if ((command->finder.run.first || command->finder.end > command->finder.first) &&
      RedisModule_IsKeysPositionRequest(ctx)) {
    keywords_report_keys(&command->finder, ctx, argv, argc);
    return REDISMODULE_OK;
  }
  Request request = {ctx, argv, argc};
  /* Another module can get here from a keyspace event that one of our commands raised. */
  if (runtime.busy) {
    RedisModule_ReplyWithError(ctx, "ERR a Weir command cannot run inside another");
  } else if (!rights_admit(&request, effect_of(command, argv, argc))) {
    RedisModule_ReplyWithError(ctx,
                               "NOPERM this user has no permissions to run this command: "
                               "-@read and -@write deny it, and +@write alone does not grant what can reveal a value");
  } else {
    running = request;
    call_guest(ctx, command->entry, argv, argc, true);
    call_end();
    running = (Request){0};
  }
  /* This comes last, because Valkey 8.1 redacts in `argv` itself. Nothing shows the commands of an AOF, and redacting
   * them is unsafe: Redis keeps the first one's copy of its arguments, and writes past its end for a longer one. */
  if (command->secret_from && !RedisModule_IsAOFClient(RedisModule_GetClientId(ctx)))
    for (int i = command->secret_from; i < argc; i++) RedisModule_RedactClientCommandArgument(ctx, i);
  return REDISMODULE_OK;
}

/* Redis passes a handler nothing that tells commands apart (the name can be changed), so each has its own. */
// clang-format off
#define TEN(each, tens) each(tens, 0) each(tens, 1) each(tens, 2) each(tens, 3) each(tens, 4) \
                        each(tens, 5) each(tens, 6) each(tens, 7) each(tens, 8) each(tens, 9)
#define HUNDRED(each) TEN(each, 0) TEN(each, 1) TEN(each, 2) TEN(each, 3) TEN(each, 4) \
                      TEN(each, 5) TEN(each, 6) TEN(each, 7) TEN(each, 8) TEN(each, 9)
#define DEFINE_HANDLER(tens, units) \
  static int handler_##tens##units(RedisModuleCtx *ctx, RedisModuleString **argv, int argc) { \
    return dispatch(&commands[tens * 10 + units], ctx, argv, argc); \
  }
#define LIST_HANDLER(tens, units) handler_##tens##units,
HUNDRED(DEFINE_HANDLER)
static const RedisModuleCmdFunc handlers[MAX_COMMANDS] = {HUNDRED(LIST_HANDLER)};
// clang-format on

IMPORT(declare_keys) {
  OPTIONAL_TEXT(keyword, 4);
  REQUIRE(draft.key_count < MAX_KEY_SPECS, "too many key specs");
  RedisModuleCommandKeySpec *spec = &draft.keys[draft.key_count++];
  int first = a[1].i32;
  spec->flags = (uint32_t)a[0].i32;
  if (!first) {
    spec->begin_search_type = REDISMODULE_KSPEC_BS_UNKNOWN;
    spec->find_keys_type = REDISMODULE_KSPEC_FK_UNKNOWN;
    return NULL;
  }
  if (keyword.data) {
    spec->begin_search_type = REDISMODULE_KSPEC_BS_KEYWORD;
    spec->bs.keyword.keyword = c_string_of(keyword);
    spec->bs.keyword.startfrom = first;
  } else {
    spec->begin_search_type = REDISMODULE_KSPEC_BS_INDEX;
    spec->bs.index.pos = first;
  }
  spec->find_keys_type = REDISMODULE_KSPEC_FK_RANGE;
  spec->fk.range.lastkey = a[2].i32;
  spec->fk.range.keystep = a[3].i32;
  return NULL;
}

IMPORT(declare_counted_keys) {
  REQUIRE(draft.key_count < MAX_KEY_SPECS, "too many key specs");
  draft.keys[draft.key_count++] = (RedisModuleCommandKeySpec){.flags = (uint32_t)a[0].i32,
                                                              .begin_search_type = REDISMODULE_KSPEC_BS_INDEX,
                                                              .bs.index.pos = a[1].i32,
                                                              .find_keys_type = REDISMODULE_KSPEC_FK_KEYNUM,
                                                              .fk.keynum = {.firstkey = a[2].i32, .keystep = a[3].i32}};
  return NULL;
}

IMPORT(declare_argument) {
  TEXT(name, 1);
  OPTIONAL_TEXT(token, 2);
  uint32_t slot = a[0].i32, children = a[6].i32;
  REQUIRE(slot < MAX_ARGUMENTS && children < MAX_ARGUMENTS, "too many arguments");
  draft.arguments[slot] = (RedisModuleCommandArg){.name = c_string_of(name),
                                                  .token = c_string_of(token),
                                                  .type = a[3].i32,
                                                  .flags = a[4].i32,
                                                  .key_spec_index = a[5].i32,
                                                  .subargs = children ? &draft.arguments[children] : NULL};
  return NULL;
}

IMPORT(declare_command) {
  TEXT(name_text, 0);
  TEXT(flags, 1);
  TEXT(categories, 2);
  TEXT(summary, 3);
  TEXT(complexity, 4);
  TEXT(since, 5);
  REQUIRE(command_count < MAX_COMMANDS, "too many commands");
  const char *name = c_string_of(name_text);
  commands[command_count] =
      (Command){.entry = a[7].i32, .effect = draft.effect, .finder = keywords_claim(), .secret_from = a[8].i32};
  if (RedisModule_CreateCommand(call.ctx, name, handlers[command_count++], c_string_of(flags), 0, 0, 0)) {
    RedisModule_Log(call.ctx, "warning", "the command %s exists already; unload the module that has it", name);
    return runtime_refuse();
  }
  RedisModuleCommand *command = RedisModule_GetCommand(call.ctx, name);
  RedisModuleCommandInfo info = {.version = REDISMODULE_COMMAND_INFO_VERSION,
                                 .summary = c_string_of(summary),
                                 .complexity = c_string_of(complexity),
                                 .since = c_string_of(since),
                                 .arity = a[6].i32,
                                 .key_specs = draft.key_count ? draft.keys : NULL,
                                 .args = draft.arguments};
  REQUIRE(!RedisModule_SetCommandInfo(command, &info), "a command's spec was refused");
  /* Redis 7.2 knows only the built-in categories, and the first is the family's own. */
  const char *known = c_string_of(categories);
  if (!RedisModule_AddACLCategory) known += strcspn(known, " ") + 1;
  if (RedisModule_SetCommandACLCategories)
    REQUIRE(!RedisModule_SetCommandACLCategories(command, known), "an ACL category was refused");
  rights_declare(name, draft.effect);
  draft = (typeof(draft)){0};
  return NULL;
}

IMPORT(declare_category) {
  TEXT(name, 0);
  /* This fails if another module has added the same name, which then serves as well. */
  if (RedisModule_AddACLCategory) RedisModule_AddACLCategory(call.ctx, c_string_of(name));
  return NULL;
}

IMPORT(declare_effect) {
  draft.effect = a[0].i32;
  return NULL;
}

IMPORT(database_permitted) {
  REQUIRE(running.ctx, "no command is running");
  RETURN(i32, rights_admit_to_database(&running, a[0].i32));
}

const Import command_imports[] = {
    ENTRY(declare_keys),     ENTRY(declare_counted_keys), ENTRY(declare_argument),   ENTRY(declare_command),
    ENTRY(declare_category), ENTRY(declare_effect),       ENTRY(database_permitted), {0}};
