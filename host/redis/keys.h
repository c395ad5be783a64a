/* The keyspace. The imports act on one key at a time, and no key is ever open twice, so no handle to it can go stale.
 */
#pragma once

#include "context.h"

/* Closes the open key, and those that are held. */
void keys_close(void);

/* If it is set, this is told of each field of a hash before the guest writes it. */
extern void (*keys_field_watcher)(RedisModuleKey *key, const RedisModuleString *field);
/* This is the key of the event that the guest is raising, or null. */
extern const RedisModuleString *keys_announced;
