#include "caller.h"

#include "filter.h"

#include <errno.h>

static struct {
  RedisModuleUser *user;
  /* These say whose it is, or 0 if it must not be used again, and the last command that it was good for. */
  uint64_t client, command;
  /* This is the version of RESP that the client speaks, or 0 until it is needed. */
  int protocol;
} kept;

/* Returns null if the caller has no user. A script is not a client that can be looked up, and asking for the current
 * user crashes Redis if there is none: running a command as the user finds that out. */
static RedisModuleString *name_without_client(RedisModuleCtx *ctx) {
  RedisModuleCallReply *reply = RedisModule_Call(ctx, "", "C");
  if (reply) RedisModule_FreeCallReply(reply);
  return reply || errno != ENOTSUP ? RedisModule_GetCurrentUserName(ctx) : nullptr;
}

OUT_OF_LINE static bool look_up(RedisModuleCtx *ctx, uint64_t client, bool is_last_seen) {
  if (kept.user) RedisModule_FreeModuleUser(kept.user);
  kept = (typeof(kept)){};

  RedisModuleString *name = RedisModule_GetClientUserNameById(ctx, client);
  bool can_keep = name && is_last_seen && RedisModule_GetServerVersion() < 0x070100;
  if (!name && errno != ENOTSUP) name = name_without_client(ctx);
  if (!name) return false;
  kept.user = RedisModule_GetModuleUserFromUserName(name);
  RedisModule_FreeString(ctx, name);
  if (can_keep && kept.user) kept.client = client;
  return true;
}

bool caller_user(const Request *request, RedisModuleUser **user) {
  uint64_t client = RedisModule_GetClientId(request->ctx);
  bool is_last_seen = request->argv[0] == filter_seen.name;
  bool is_kept = kept.client && kept.client == client && filter_seen.count == kept.command + is_last_seen;
  if (!is_kept && !look_up(request->ctx, client, is_last_seen)) return false;
  kept.command = filter_seen.count;
  *user = kept.user;
  return true;
}

bool caller_speaks_resp3(RedisModuleCtx *ctx) {
  bool is_kept = kept.client && kept.command == filter_seen.count && kept.client == RedisModule_GetClientId(ctx);
  if (is_kept && kept.protocol) return kept.protocol == 3;
  bool speaks = RedisModule_GetContextFlags(ctx) & REDISMODULE_CTX_FLAGS_RESP3;
  if (is_kept) kept.protocol = speaks ? 3 : 2;
  return speaks;
}
