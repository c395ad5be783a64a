/* The user that a command runs as, and the protocol that its client speaks.
 *
 * Redis 7.0 needs the user for every command, and finding it costs as much as a quarter of a GET. So there both are
 * kept through an unbroken run of our own commands from one client. Only a command can give a client another user or
 * protocol, or free a user, and the command filter sees each one before it runs. Those of a transaction were seen when
 * they were queued, so nothing is kept from them. Newer servers can resume a postponed command unseen, so they keep
 * nothing at all. */
#pragma once

#include "context.h"

/* Returns false if the caller has no user, as a primary or another module has none. `user` is on loan until the next
 * call, and is null for one that another module made. */
bool caller_user(const Request *request, RedisModuleUser **user);
bool caller_speaks_resp3(RedisModuleCtx *ctx);
