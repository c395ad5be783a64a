#include "filter.h"

#define BUCKETS 1024

typedef struct Subscription {
  struct Subscription *next;
  Word command;
  FilterSubscriber *subscriber;
  const void *data;
} Subscription;

Seen filter_seen;

/* Most commands find an empty bucket, and pay no more than that. */
static Subscription *buckets[BUCKETS];

/* Names of one family differ in their lengths and their last letters. A letter's low five bits are the same in either
 * case. */
static Subscription **bucket_of(const char *name, size_t len) {
  return &buckets[(len << 5 | (name[len - 1] & 31)) % BUCKETS];
}

void filter_subscribe(Word command, FilterSubscriber *subscriber, const void *data) {
  if (!command.len) return;
  Subscription **bucket = bucket_of(command.text, command.len), *added = RedisModule_Alloc(sizeof *added);
  *added = (Subscription){*bucket, command, subscriber, data};
  *bucket = added;
}

void filter_forget(void) { memset(buckets, 0, sizeof buckets); }

const char *filter_argument(RedisModuleCommandFilterCtx *filter, int position, size_t *len) {
  RedisModuleString *string = RedisModule_CommandFilterArgGet(filter, position);
  *len = 0;
  return string ? RedisModule_StringPtrLen(string, len) : "";
}

OUT_OF_LINE static void tell(const Subscription *each, RedisModuleCommandFilterCtx *filter, const char *name,
                             size_t len) {
  for (; each; each = each->next)
    if (word_is(&each->command, name, len)) each->subscriber(filter, each->data);
}

static void on_command(RedisModuleCommandFilterCtx *filter) {
  /* On the stack, it would need a canary. */
  static size_t len;
  filter_seen.count++;
  if (!(filter_seen.name = RedisModule_CommandFilterArgGet(filter, 0))) return;
  const char *name = RedisModule_StringPtrLen(filter_seen.name, &len);
  if (len && *bucket_of(name, len)) tell(*bucket_of(name, len), filter, name, len);
}

bool filter_start(RedisModuleCtx *ctx) { return RedisModule_RegisterCommandFilter(ctx, on_command, 0); }
