/* Finds the keys of a command that has them after keywords. Newer servers ask for keys on their I/O threads,
 * so this never enters the guest, and only reads what was declared at load time. */
#include "server.h"

#include <string.h>
#include <strings.h>

#define MAX_KEYWORDS 32

typedef struct {
  char word[16];
  size_t len;
  int operands;
  /* Which operand is a key, from 1, or 0. */
  int key;
  int access;
} Keyword;

static Keyword keywords[MAX_KEYWORDS];
static int keyword_count, first_unclaimed;

KeywordList keywords_claim(void) {
  KeywordList list = {first_unclaimed, keyword_count};
  first_unclaimed = keyword_count;
  return list;
}

static const Keyword *find(KeywordList list, RedisModuleString *argument) {
  size_t len;
  const char *word = RedisModule_StringPtrLen(argument, &len);
  for (const Keyword *keyword = keywords + list.first; keyword < keywords + list.end; keyword++)
    if (keyword->len == len && !strncasecmp(keyword->word, word, len)) return keyword;
  return NULL;
}

void keywords_report_keys(KeywordList list, RedisModuleCtx *ctx, RedisModuleString **argv, int argc) {
  for (int at = 1; at < argc; at++) {
    const Keyword *keyword = find(list, argv[at]);
    if (!keyword) continue;
    if (keyword->key && at + keyword->key < argc)
      RedisModule_KeyAtPosWithFlags(ctx, at + keyword->key, keyword->access);
    at += keyword->operands;
  }
}

IMPORT(declare_keyword) {
  TEXT(word, 0);
  REQUIRE(keyword_count < MAX_KEYWORDS && word.len <= sizeof keywords->word && a[1].i32 >= a[2].i32 && a[2].i32 >= 0,
          "bad keyword");
  Keyword *keyword = &keywords[keyword_count++];
  *keyword = (Keyword){.len = word.len, .operands = a[1].i32, .key = a[2].i32, .access = a[3].i32};
  memcpy(keyword->word, word.data, word.len);
  return NULL;
}

const Import keyword_imports[] = {ENTRY(declare_keyword), {0}};
