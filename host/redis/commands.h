/* The commands that the guest has declared. They never change once the module has loaded, so any thread may read them.
 */
#pragma once

#include "keywords.h"

/* An effect is what a command does to data, as `Effect` in assembly/redis/spec.ts has it. */
typedef enum { EFFECT_NONE = 0, EFFECT_READS = 1, EFFECT_REVEALS = 2, EFFECT_STORES = 4, EFFECT_EDITS = 8 } Effect;

/* A command is what the host needs to admit a request and pass it to the guest. */
typedef struct {
  const char *name;
  int32_t entry;
  Effect effect;
  KeyFinder finder;
  /* This is the first argument that SLOWLOG and MONITOR must not show, or 0. */
  int32_t secret_from;
} Command;

/* The commands are in the order that they were declared. */
typedef LIST(Command) Commands;

extern Commands commands;
