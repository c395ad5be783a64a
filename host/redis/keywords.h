/* Finds the keys of a command whose key specs are not enough. Newer servers ask for keys on their I/O threads,
 * so this never enters the guest, and only reads what was declared at load time. */
#pragma once

#include "declared.h"

/* A keyword is followed by its operands, of which one may be a key. */
typedef struct {
  Word word;
  int operands;
  /* This says which operand is a key, from 1, or is 0. */
  int key;
  int access;
} Keyword;

/* A finder has what a command's key specs cannot say: where its keys are, or what access they need. */
typedef struct {
  /* If `first` is not 0, keys come before the keywords: as many as the argument at `count_at` says, or one. */
  struct {
    int first, step, count_at, access;
  } run;
  LIST(Keyword) keywords;
  /* This is the first argument that may be a keyword. */
  int keywords_from;
} KeyFinder;

/* Returns what was declared since the last claim. */
KeyFinder keywords_claim(void);
void keywords_report_keys(const KeyFinder *finder, RedisModuleCtx *ctx, RedisModuleString **argv, int argc);
/* Returns the access that the command's options need in place of that of its run of keys, or 0. */
int keywords_option_access(const KeyFinder *finder, RedisModuleString **argv, int argc);
