/* Registers the commands that the guest declares. */
#include "commands.h"
#include "handlers.h"

/* These are the parts of the command that is being declared. */
static struct {
  Effect effect;
  LIST(RedisModuleCommandKeySpec) keys;
  /* A zeroed item ends each run of arguments. An argument's children are a later run, whose slot is in `children`. */
  LIST(RedisModuleCommandArg) arguments;
  LIST(size_t) children;
} draft;

/* Makes sure that the draft has that slot, and one after it to end a run. */
static void make_slot(size_t slot) {
  while (draft.arguments.count < slot + 2) {
    LIST_ADD(draft.arguments, 0);
    LIST_ADD(draft.children, 0);
  }
}

static void discard_draft(void) {
  RedisModule_Free(draft.keys.items);
  RedisModule_Free(draft.arguments.items);
  RedisModule_Free(draft.children.items);
  draft = (typeof(draft)){};
}

/* Redis copies the draft, which is then emptied for the next command. */
static bool describe(RedisModuleCommand *command, RedisModuleCommandInfo info) {
  for (size_t slot = 0; slot < draft.arguments.count; slot++)
    if (draft.children.items[slot])
      draft.arguments.items[slot].subargs = draft.arguments.items + draft.children.items[slot];
  if (draft.keys.count) LIST_ADD(draft.keys, 0);
  info.key_specs = draft.keys.items;
  info.args = draft.arguments.items;
  bool accepted = !RedisModule_SetCommandInfo(command, &info);
  discard_draft();
  return accepted;
}

IMPORT(declare_keys) {
  OPTIONAL_TEXT(keyword, 4);
  LIST_ADD(draft.keys, .flags = (uint32_t)a[0].i32);
  RedisModuleCommandKeySpec *spec = &draft.keys.items[draft.keys.count - 1];
  int first = a[1].i32;
  if (!first) {
    spec->begin_search_type = REDISMODULE_KSPEC_BS_UNKNOWN;
    spec->find_keys_type = REDISMODULE_KSPEC_FK_UNKNOWN;
    return nullptr;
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
  return nullptr;
}

IMPORT(declare_counted_keys) {
  LIST_ADD(draft.keys, .flags = (uint32_t)a[0].i32, .begin_search_type = REDISMODULE_KSPEC_BS_INDEX,
           .bs.index.pos = a[1].i32, .find_keys_type = REDISMODULE_KSPEC_FK_KEYNUM,
           .fk.keynum = {.firstkey = a[2].i32, .keystep = a[3].i32});
  return nullptr;
}

IMPORT(declare_argument) {
  TEXT(name, 1);
  OPTIONAL_TEXT(token, 2);
  int32_t slot = a[0].i32, children = a[6].i32;
  REQUIRE(slot >= 0 && (!children || children > slot), "bad slot");
  make_slot(children ? children : slot);
  draft.children.items[slot] = children;
  draft.arguments.items[slot] = (RedisModuleCommandArg){.name = c_string_of(name),
                                                        .token = c_string_of(token),
                                                        .type = a[3].i32,
                                                        .flags = a[4].i32,
                                                        .key_spec_index = a[5].i32};
  return nullptr;
}

IMPORT(declare_command) {
  TEXT(name_text, 0);
  TEXT(flags, 1);
  TEXT(categories, 2);
  TEXT(summary, 3);
  TEXT(complexity, 4);
  TEXT(since, 5);
  RedisModuleCmdFunc handler = handler_for(commands.count);
  REQUIRE(handler, "the build did not count this command");
  const char *name = word_keep(name_text).text;
  LIST_ADD(commands, .name = name, .entry = a[7].i32, .effect = draft.effect, .finder = keywords_claim(),
           .secret_from = a[8].i32);
  if (RedisModule_CreateCommand(call.ctx, name, handler, c_string_of(flags), 0, 0, 0)) {
    RedisModule_Log(call.ctx, "warning", "the command %s exists already; unload the module that has it", name);
    discard_draft();
    return runtime_refuse();
  }
  RedisModuleCommand *command = RedisModule_GetCommand(call.ctx, name);
  RedisModuleCommandInfo info = {.version = REDISMODULE_COMMAND_INFO_VERSION,
                                 .summary = c_string_of(summary),
                                 .complexity = c_string_of(complexity),
                                 .since = c_string_of(since),
                                 .arity = a[6].i32};
  REQUIRE(describe(command, info), "a command's spec was refused");
  /* Redis 7.2 knows only the built-in categories, and the first is the family's own. */
  const char *known = c_string_of(categories);
  if (!RedisModule_AddACLCategory) known += strcspn(known, " ") + 1;
  if (RedisModule_SetCommandACLCategories)
    REQUIRE(!RedisModule_SetCommandACLCategories(command, known), "an ACL category was refused");
  return nullptr;
}

IMPORT(declare_category) {
  TEXT(name, 0);
  /* This fails if another module has added the same name, which then serves as well. */
  if (RedisModule_AddACLCategory) RedisModule_AddACLCategory(call.ctx, c_string_of(name));
  return nullptr;
}

IMPORT(declare_effect) {
  draft.effect = a[0].i32;
  return nullptr;
}

IMPORTS(spec_imports, "declarations", ENTRY(declare_keys), ENTRY(declare_counted_keys), ENTRY(declare_argument),
        ENTRY(declare_command), ENTRY(declare_category), ENTRY(declare_effect));
