/* What Redis calls to run one of our commands. */
#pragma once

#include "context.h"

/* Returns the handler for the command at that position in `commands`, or null if the build did not count so many. */
RedisModuleCmdFunc handler_for(size_t position);
