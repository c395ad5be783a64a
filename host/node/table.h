/* Byte strings by key, each with an expiry. It reads no clock: its user gives the time. */
#pragma once

#include "slice.h"

/* A table is used by one thread at a time. */
typedef struct Table Table;

/* Returns a number, never 0, that no other table has had in this process. */
int64_t table_stamp(const Table *table);
/* The data is null if there is none. It is good until the next `table_put`. */
Slice table_get(Table *table, Slice key, int64_t now);
/* A value whose data is null deletes the key. An expiry of INT64_MAX is never, and needs no time. It returns false if
 * memory ran out. */
bool table_put(Table *table, Slice key, Slice value, int64_t expiry, int64_t now);
/* Drops all that expired before this time, which otherwise goes as more is written. */
void table_sweep(Table *table, int64_t time);

Table *table_new(void);
void table_free(Table *table);
/* These include what has expired, but has not been swept yet. */
size_t table_count(const Table *table);
size_t table_bytes(const Table *table);
