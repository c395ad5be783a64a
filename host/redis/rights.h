/* The parts of a user's ACL that the server cannot apply to a module's commands.
 *
 * A category both grants and denies, but -@read and -@write must deny commands that +@read and +@write must not grant,
 * and Redis 7.0 gives a module's commands no category at all. So a user whose rules name those categories is checked
 * a second time, as a stand-in whose rules spell the commands out. The server still does the matching, of order, keys
 * and selectors. This can only take a right away. */
#pragma once

#include "commands.h"

void rights_start(void);

/* Checks a request that the server has let through. A refusal goes in the ACL log. If it is admitted, the questions
 * below are about its caller, until `rights_end`. */
bool rights_admit(RedisModuleCtx *ctx, RedisModuleString **argv, int argc, Effect effect);
void rights_end(void);

/* Returns whether the caller may run every command on every key. It may be false for one who can. */
bool rights_are_unrestricted(void);
/* Checks a request that the caller has not sent. */
bool rights_would_admit(RedisModuleString **argv, int argc);
