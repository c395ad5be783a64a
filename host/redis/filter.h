/* The command filter, which sees every command of the server before Redis looks it up. */
#pragma once

#include "declared.h"

/* This is what the filter has seen so far. */
typedef struct {
  uint64_t count;
  /* The name of the last command may have been freed, so it is only ever compared. */
  const RedisModuleString *name;
} Seen;

extern Seen filter_seen;

/* A subscriber may read and replace the command's arguments, but not its name. */
typedef void FilterSubscriber(RedisModuleCommandFilterCtx *filter, const void *data);

/* Has `subscriber` called, with `data`, for each command of that name. */
void filter_subscribe(Word command, FilterSubscriber *subscriber, const void *data);
/* Ends every subscription. */
void filter_forget(void);
bool filter_start(RedisModuleCtx *ctx);

/* Returns the bytes of an argument, which are empty past the last. */
const char *filter_argument(RedisModuleCommandFilterCtx *filter, int position, size_t *len);
