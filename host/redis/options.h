/* The module's arguments. */
#pragma once

#include "context.h"

/* These are the arguments that the rest of the host acts on. */
typedef struct {
  bool pulley;
  int32_t settings;
  size_t index_memory;
  bool auto_index;
} Options;

/* Also opens the keyring and the plug-in. It logs the cause of a failure. */
bool options_apply(RedisModuleCtx *ctx, RedisModuleString **argv, int argc, Options *out);
