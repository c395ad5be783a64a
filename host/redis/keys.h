/* The keyspace. One key is open at a time, so no second handle to it can go stale. */
#pragma once

#include "context.h"

void keys_close(void);

/* If it is set, this is told of each field of a hash before the guest writes it. */
extern void (*keys_field_watcher)(RedisModuleKey *key, const RedisModuleString *field);
/* This is the key of the event that the guest is raising, or NULL. */
extern const RedisModuleString *keys_announced;
