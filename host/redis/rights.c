/* The parts of a user's ACL that the server cannot apply to a module's commands.
 *
 * A category both grants and denies, but -@read and -@write must deny commands that +@read and +@write must not grant,
 * and Redis 7.0 gives a module's commands no category at all. So a user whose rules name those categories is checked
 * a second time, as a stand-in whose rules spell the commands out. The server still does the matching, of order, keys
 * and selectors. This can only take a right away. */
#include "server.h"

#include <errno.h>
#include <string.h>

#define MAX_STAND_INS 1024

static struct {
  char name[40];
  Effect effect;
} known[MAX_COMMANDS];
static int known_count;

/* By the text of the rules, so that no entry can be stale. */
static RedisModuleDict *stand_ins;

/* Only Valkey 9.1 and later, whose users have databases. */
static int (*check_in_database)(RedisModuleUser *, RedisModuleString **, int, int, RedisModuleACLLogEntryReason *);

static bool has_categories(void) { return RedisModule_SetCommandACLCategories; }

void rights_declare(const char *name, Effect effect) {
  RedisModule_GetApi("ValkeyModule_ACLCheckPermissions", &check_in_database);
  snprintf(known[known_count].name, sizeof known->name, "%s", name);
  known[known_count++].effect = effect;
}

static void append(RedisModuleString *rules, const char *text) {
  RedisModule_StringAppendBuffer(NULL, rules, text, strlen(text));
}

static void deny_commands(RedisModuleString *rules, int effects) {
  for (int i = 0; i < known_count; i++) {
    if (!(known[i].effect & effects)) continue;
    append(rules, " -");
    append(rules, known[i].name);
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

/* `text` is the rules of the user itself, or of a selector. Either becomes a selector of the stand-in. */
static bool add_selector(RedisModuleUser *user, char *text) {
  RedisModuleString *rules = RedisModule_CreateString(NULL, "(-@all", 6);
  for (char *rest, *rule = strtok_r(text, " ", &rest); rule; rule = strtok_r(NULL, " ", &rest)) {
    bool is_about_login = *rule == '#' || !strcmp(rule, "on") || !strcmp(rule, "off") || !strcmp(rule, "nopass") ||
                          !strcmp(rule, "sanitize-payload") || !strcmp(rule, "skip-sanitize-payload");
    if (!is_about_login) append_rule(rules, rule);
  }
  append(rules, ")");
  bool added = !RedisModule_SetModuleUserACL(user, RedisModule_StringPtrLen(rules, NULL));
  RedisModule_FreeString(NULL, rules);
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
      RedisModule_Log(NULL, "warning", "Weir cannot read a user's ACL, and grants it less");
  }
  RedisModule_Free(copy);
  return user;
}

static void forget_stand_ins(void) {
  RedisModuleDictIter *each = RedisModule_DictIteratorStartC(stand_ins, "^", NULL, 0);
  for (void *user; RedisModule_DictNextC(each, NULL, &user);) RedisModule_FreeModuleUser(user);
  RedisModule_DictIteratorStop(each);
  RedisModule_FreeDict(NULL, stand_ins);
  stand_ins = NULL;
}

static RedisModuleUser *stand_in_with(RedisModuleString *rules) {
  const char *text = RedisModule_StringPtrLen(rules, NULL);
  if (!strstr(text, "@write") && !strstr(text, "-@read")) return NULL;
  if (stand_ins && RedisModule_DictSize(stand_ins) > MAX_STAND_INS) forget_stand_ins();
  if (!stand_ins) stand_ins = RedisModule_CreateDict(NULL);
  RedisModuleUser *stand_in = RedisModule_DictGet(stand_ins, rules, NULL);
  if (!stand_in) RedisModule_DictSet(stand_ins, rules, stand_in = new_stand_in(text));
  return stand_in;
}

/* NULL for a user who needs none, and before Redis 7.0.6, which does not show a module the rules. */
static RedisModuleUser *stand_in_for(RedisModuleUser *user) {
  /* The server makes a new string when the rules change. The last one is held, so no other can have its address. */
  static RedisModuleString *last_rules;
  static RedisModuleUser *last;
  if (!RedisModule_GetModuleUserACLString) return NULL;
  RedisModuleString *rules = RedisModule_GetModuleUserACLString(user);
  if (rules != last_rules) last = stand_in_with(rules);
  if (last_rules) RedisModule_FreeString(NULL, last_rules);
  last_rules = rules;
  return last;
}

/* A database that does not exist is left for the command to refuse. */
static bool permits(RedisModuleUser *user, RedisModuleString **argv, int argc, int database) {
  RedisModuleACLLogEntryReason reason;
  if (check_in_database) return !check_in_database(user, argv, argc, database, &reason) || errno == EINVAL;
  return !RedisModule_ACLCheckCommandPermissions(user, argv, argc);
}

/* A user that another module made cannot be looked up, so all that can be asked is whether it may decrypt. */
static bool may_decrypt(const Request *request) {
  RedisModuleCallReply *reply = RedisModule_Call(request->ctx, "CRYPTO.GET", "CDEs", request->argv[1]);
  bool permitted = !reply || RedisModule_CallReplyType(reply) != REDISMODULE_REPLY_ERROR;
  if (reply) RedisModule_FreeCallReply(reply);
  return permitted;
}

/* `passed` is the effect of a request that the server has let through, or else EFFECT_NONE. */
static bool check(const Request *request, int database, Effect passed) {
  RedisModuleUser *user;
  if (!caller_user(request, &user)) return true;
  if (!user) return passed && (passed != EFFECT_EDITS || !has_categories() || may_decrypt(request));
  RedisModuleUser *stand_in = stand_in_for(user);
  bool permitted = (passed || permits(user, request->argv, request->argc, database)) &&
                   (!stand_in || permits(stand_in, request->argv, request->argc, database));
  if (!permitted) RedisModule_ACLAddLogEntry(request->ctx, user, request->argv[0], REDISMODULE_ACL_LOG_CMD);
  return permitted;
}

bool rights_admit(const Request *request, Effect effect) {
  bool server_suffices = effect == EFFECT_NONE || (has_categories() && effect & (EFFECT_READS | EFFECT_STORES));
  return server_suffices || check(request, RedisModule_GetSelectedDb(request->ctx), effect);
}

bool rights_admit_to_database(const Request *request, int database) {
  return !check_in_database || check(request, database, EFFECT_NONE);
}

bool rights_would_admit(const Request *request) {
  return check(request, RedisModule_GetSelectedDb(request->ctx), EFFECT_NONE);
}
