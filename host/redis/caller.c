/* The user that a command runs as.
 *
 * Redis 7.0 needs it for every command, and finding it costs as much as a quarter of a GET. So there it is kept through
 * an unbroken run of our own commands from one client. Only a command can give a client another user, or free a user,
 * and the command filter sees each one before it runs. Those of a transaction were seen when they were queued, so
 * nothing is kept from them. Newer servers can resume a postponed command unseen, so they keep nothing at all. */
#include "server.h"

#include <errno.h>

/* How many commands the filter has seen, and the name of the last, which is only ever compared. */
static struct {
  uint64_t count;
  const RedisModuleString *name;
} seen;

static struct {
  RedisModuleUser *user;
  /* Whose it is, or 0 if it must not be used again; and the last command that it was good for. */
  uint64_t client, command;
} kept;

void caller_note_command(const RedisModuleString *name) {
  seen.count++;
  seen.name = name;
}

/* NULL if the caller has no user. A script is not a client that can be looked up, and asking for the current user
 * crashes Redis if there is none: running a command as the user finds that out. */
static RedisModuleString *name_without_client(RedisModuleCtx *ctx) {
  RedisModuleCallReply *reply = RedisModule_Call(ctx, "", "C");
  if (reply) RedisModule_FreeCallReply(reply);
  return reply || errno != ENOTSUP ? RedisModule_GetCurrentUserName(ctx) : NULL;
}

bool caller_user(const Request *request, RedisModuleUser **user) {
  uint64_t client = RedisModule_GetClientId(request->ctx);
  bool is_last_seen = request->argv[0] == seen.name;
  if (kept.client && kept.client == client && seen.count == kept.command + is_last_seen) {
    kept.command = seen.count;
    *user = kept.user;
    return true;
  }
  if (kept.user) RedisModule_FreeModuleUser(kept.user);
  kept = (typeof(kept)){0};

  RedisModuleString *name = RedisModule_GetClientUserNameById(request->ctx, client);
  bool can_keep = name && is_last_seen && RedisModule_GetServerVersion() < 0x070100;
  if (!name && errno != ENOTSUP) name = name_without_client(request->ctx);
  if (!name) return false;
  *user = kept.user = RedisModule_GetModuleUserFromUserName(name);
  RedisModule_FreeString(request->ctx, name);
  if (can_keep && kept.user) kept.client = client, kept.command = seen.count;
  return true;
}
