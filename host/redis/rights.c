#include "rights.h"

#include "caller.h"
#include "filter.h"

#include <errno.h>
#include <string.h>

#define MAX_STAND_INS 1024
#define NEVER UINT64_MAX

/* These are what the text of a user's rules comes to. */
typedef struct {
  /* It is null for a user who needs none. */
  RedisModuleUser *stand_in;
  bool unrestricted;
} Rules;

/* This is the request that is running. Its caller is looked up again only after an inner command, which alone could
 * change a user. */
static struct {
  Request request;
  /* The filter had seen this many commands when the caller was looked up. */
  uint64_t looked_up_at;
  /* It is null for a caller with no user, who is unrestricted, and for a user that another module made, who is not. */
  RedisModuleUser *user;
  Rules rules;
} running;

/* Whoever may run this command on a key may see what the key holds. */
static const char *reveal_command;

/* They are found by the text of the rules, so that no entry can be stale. */
static RedisModuleDict *stand_ins;

/* Only Valkey 9.1 and later have this, as their users have databases. */
static int (*check_in_database)(RedisModuleUser *, RedisModuleString **, int, int, RedisModuleACLLogEntryReason *);

static bool has_categories(void) { return RedisModule_SetCommandACLCategories; }

void rights_start(void) { RedisModule_GetApi("ValkeyModule_ACLCheckPermissions", &check_in_database); }

static void append(RedisModuleString *rules, const char *text) {
  RedisModule_StringAppendBuffer(nullptr, rules, text, strlen(text));
}

static void deny_commands(RedisModuleString *rules, int effects) {
  FOR_EACH (command, commands) {
    if (!(command->effect & effects)) continue;
    append(rules, " -");
    append(rules, command->name);
  }
}

static void append_rule(RedisModuleString *rules, const char *rule) {
  /* Whatever this rightly grants never gets as far as the stand-in. */
  if (!strcmp(rule, "+@write")) return;
  if (!strcmp(rule, "-@write")) {
    deny_commands(rules, EFFECT_STORES | EFFECT_EDITS);
  } else if (!strcmp(rule, "-@read")) {
    deny_commands(rules, EFFECT_READS | EFFECT_REVEALS);
  } else {
    append(rules, " ");
    append(rules, rule);
  }
}

static bool is_about_login(const char *rule) {
  return *rule == '#' || !strcmp(rule, "on") || !strcmp(rule, "off") || !strcmp(rule, "nopass") ||
         !strcmp(rule, "sanitize-payload") || !strcmp(rule, "skip-sanitize-payload");
}

/* `text` is the rules of the user itself, or of a selector. Either becomes a selector of the stand-in. */
static bool add_selector(RedisModuleUser *user, char *text) {
  RedisModuleString *rules = RedisModule_CreateString(nullptr, "(-@all", 6);
  for (char *rest, *rule = strtok_r(text, " ", &rest); rule; rule = strtok_r(nullptr, " ", &rest))
    if (!is_about_login(rule)) append_rule(rules, rule);
  append(rules, ")");
  bool added = !RedisModule_SetModuleUserACL(user, RedisModule_StringPtrLen(rules, nullptr));
  RedisModule_FreeString(nullptr, rules);
  return added;
}

/* A pattern holds no space and starts with a sign, so " (" can only open a selector. */
static RedisModuleUser *new_stand_in(const char *rules) {
  RedisModuleUser *user = RedisModule_CreateModuleUser("weir");
  char *copy = RedisModule_Strdup(rules);
  for (char *part = copy, *next; part; part = next) {
    if ((next = strstr(part, " ("))) *next = 0, next += 2;
    if (part != copy) part[strlen(part) - 1] = 0;
    if (!add_selector(user, part))
      RedisModule_Log(nullptr, "warning", "Weir cannot read a user's ACL, and grants it less");
  }
  RedisModule_Free(copy);
  return user;
}

static void forget_stand_ins(void) {
  RedisModuleDictIter *each = RedisModule_DictIteratorStartC(stand_ins, "^", nullptr, 0);
  for (void *user; RedisModule_DictNextC(each, nullptr, &user);) RedisModule_FreeModuleUser(user);
  RedisModule_DictIteratorStop(each);
  RedisModule_FreeDict(nullptr, stand_ins);
  stand_ins = nullptr;
}

static RedisModuleUser *stand_in_with(RedisModuleString *rules) {
  const char *text = RedisModule_StringPtrLen(rules, nullptr);
  if (!strstr(text, "@write") && !strstr(text, "-@read")) return nullptr;
  if (stand_ins && RedisModule_DictSize(stand_ins) > MAX_STAND_INS) forget_stand_ins();
  if (!stand_ins) stand_ins = RedisModule_CreateDict(nullptr);
  RedisModuleUser *stand_in = RedisModule_DictGet(stand_ins, rules, nullptr);
  if (!stand_in) RedisModule_DictSet(stand_ins, rules, stand_in = new_stand_in(text));
  return stand_in;
}

/* A rule that this does not know may take something away. Selectors, which come last, can only add. */
static bool allow_everything(const char *text) {
  bool has_keys = false, has_commands = false, has_others = false;
  char *copy = RedisModule_Strdup(text);
  for (char *rest, *rule = strtok_r(copy, " ", &rest); rule && *rule != '('; rule = strtok_r(nullptr, " ", &rest)) {
    bool is_about_channels = *rule == '&' || !strcmp(rule, "resetchannels");
    if (!strcmp(rule, "~*")) has_keys = true;
    else if (!strcmp(rule, "+@all")) has_commands = true;
    else has_others |= !is_about_login(rule) && !is_about_channels && strcmp(rule, "alldbs");
  }
  RedisModule_Free(copy);
  return has_keys && has_commands && !has_others;
}

OUT_OF_LINE static Rules read_rules(RedisModuleString *text) {
  return (Rules){stand_in_with(text), allow_everything(RedisModule_StringPtrLen(text, nullptr))};
}

/* Before Redis 7.0.6, which does not show a module the rules, every user reads as restricted and with no stand-in. */
static Rules rules_of(RedisModuleUser *user) {
  /* The server makes a new string when the rules change. The last one is held, so no other can have its address. */
  static RedisModuleString *last_text;
  static Rules last;
  if (!RedisModule_GetModuleUserACLString) return last;
  RedisModuleString *text = RedisModule_GetModuleUserACLString(user);
  if (text != last_text) last = read_rules(text);
  if (last_text) RedisModule_FreeString(nullptr, last_text);
  last_text = text;
  return last;
}

static inline void look_up_caller(void) {
  running.user = nullptr;
  bool has_user = caller_user(&running.request, &running.user);
  running.rules = running.user ? rules_of(running.user) : (Rules){.unrestricted = !has_user};
  running.looked_up_at = filter_seen.count;
}

bool rights_are_unrestricted(void) {
  if (!running.request.ctx) return false;
  if (running.looked_up_at != filter_seen.count) look_up_caller();
  return running.rules.unrestricted;
}

/* A database that does not exist is left for the command to refuse. */
static bool permits(RedisModuleUser *user, RedisModuleString **argv, int argc, int database) {
  RedisModuleACLLogEntryReason reason;
  if (check_in_database) return !check_in_database(user, argv, argc, database, &reason) || errno == EINVAL;
  return !RedisModule_ACLCheckCommandPermissions(user, argv, argc);
}

/* A user that another module made cannot be looked up, so all that can be asked is whether it may decrypt. */
static bool may_decrypt(void) {
  if (!reveal_command) return false;
  RedisModuleCallReply *reply = RedisModule_Call(running.request.ctx, reveal_command, "CDEs", running.request.argv[1]);
  bool permitted = !reply || RedisModule_CallReplyType(reply) != REDISMODULE_REPLY_ERROR;
  if (reply) RedisModule_FreeCallReply(reply);
  return permitted;
}

/* Checks a restricted caller. `passed` is the effect of a request that the server has let through, or else EFFECT_NONE.
 */
OUT_OF_LINE static bool check(RedisModuleString **argv, int argc, int database, Effect passed) {
  RedisModuleUser *user = running.user, *stand_in = running.rules.stand_in;
  if (!user) return passed && (passed != EFFECT_EDITS || !has_categories() || may_decrypt());
  bool permitted =
      (passed || permits(user, argv, argc, database)) && (!stand_in || permits(stand_in, argv, argc, database));
  if (!permitted) RedisModule_ACLAddLogEntry(running.request.ctx, user, argv[0], REDISMODULE_ACL_LOG_CMD);
  return permitted;
}

bool rights_admit(RedisModuleCtx *ctx, RedisModuleString **argv, int argc, Effect effect) {
  running.request = (Request){ctx, argv, argc};
  running.looked_up_at = NEVER;
  if (effect == EFFECT_NONE || (has_categories() && effect & (EFFECT_READS | EFFECT_STORES))) return true;
  look_up_caller();
  if (running.rules.unrestricted || check(argv, argc, RedisModule_GetSelectedDb(ctx), effect)) return true;
  rights_end();
  return false;
}

void rights_end(void) { running.request.ctx = nullptr; }

bool rights_would_admit(RedisModuleString **argv, int argc) {
  if (rights_are_unrestricted()) return true;
  return running.request.ctx && check(argv, argc, RedisModule_GetSelectedDb(running.request.ctx), EFFECT_NONE);
}

IMPORT(caller_is_unrestricted) { RETURN(i32, rights_are_unrestricted()); }

IMPORT(database_permitted) {
  const Request *request = &running.request;
  REQUIRE(request->ctx, "no command is running");
  RETURN(i32,
         !check_in_database || rights_are_unrestricted() || check(request->argv, request->argc, a[0].i32, EFFECT_NONE));
}

IMPORT(declare_reveal_command) {
  TEXT(name, 0);
  reveal_command = word_keep(name).text;
  return nullptr;
}

IMPORTS(rights_imports, "redis", ENTRY(caller_is_unrestricted), ENTRY(database_permitted));
IMPORTS(rights_declaration_imports, "declarations", ENTRY(declare_reveal_command));
