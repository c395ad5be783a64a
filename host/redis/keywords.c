/* Finds the keys of a command whose key specs are not enough. Newer servers ask for keys on their I/O threads,
 * so this never enters the guest, and only reads what was declared at load time. */
#include "server.h"

#include <string.h>
#include <strings.h>

#define MAX_KEYWORDS 96

typedef struct {
  char word[16];
  size_t len;
  int operands;
  /* Which operand is a key, from 1, or 0. */
  int key;
  int access;
} Keyword;

static Keyword keywords[MAX_KEYWORDS];
static int keyword_count;
static KeyFinder draft = {.keywords_from = 1};

KeyFinder keywords_claim(void) {
  KeyFinder finder = draft;
  finder.end = keyword_count;
  draft = (KeyFinder){.first = keyword_count, .keywords_from = 1};
  return finder;
}

static const Keyword *find(const KeyFinder *finder, RedisModuleString *argument) {
  size_t len;
  const char *word = RedisModule_StringPtrLen(argument, &len);
  for (const Keyword *keyword = keywords + finder->first; keyword < keywords + finder->end; keyword++)
    if (keyword->len == len && !strncasecmp(keyword->word, word, len)) return keyword;
  return NULL;
}

int keywords_option_access(const KeyFinder *finder, RedisModuleString **argv, int argc) {
  if (finder->first == finder->end) return 0;
  int access = 0;
  for (int at = finder->keywords_from; at < argc; at++) {
    const Keyword *keyword = find(finder, argv[at]);
    if (keyword && !keyword->operands) access |= keyword->access;
  }
  return access;
}

/* A count that is wrong gives no keys, and the handler refuses it. */
static void report_run(const KeyFinder *finder, RedisModuleCtx *ctx, RedisModuleString **argv, int argc) {
  int first = finder->run.first, step = finder->run.step, count_at = finder->run.count_at;
  long long count = 1;
  if (first >= argc || (count_at && RedisModule_StringToLongLong(argv[count_at], &count))) return;
  if (count > (argc - first + step - 1) / step) return;
  int wider = keywords_option_access(finder, argv, argc);
  for (int i = 0; i < count; i++)
    RedisModule_KeyAtPosWithFlags(ctx, first + i * step, wider ? wider : finder->run.access);
}

void keywords_report_keys(const KeyFinder *finder, RedisModuleCtx *ctx, RedisModuleString **argv, int argc) {
  if (finder->run.first) report_run(finder, ctx, argv, argc);
  for (int at = finder->keywords_from; at < argc; at++) {
    const Keyword *keyword = find(finder, argv[at]);
    if (!keyword) continue;
    if (keyword->key && at + keyword->key < argc)
      RedisModule_KeyAtPosWithFlags(ctx, at + keyword->key, keyword->access);
    at += keyword->operands;
  }
}

IMPORT(declare_key_run) {
  int first = a[1].i32, step = a[2].i32, count_at = a[3].i32;
  REQUIRE(count_at >= 0 && (first > count_at || !(first | count_at)) && step > 0 && a[4].i32 > 0, "bad run of keys");
  draft.run = (typeof(draft.run)){.access = a[0].i32, .first = first, .step = step, .count_at = count_at};
  draft.keywords_from = a[4].i32;
  return NULL;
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

const Import keyword_imports[] = {ENTRY(declare_keyword), ENTRY(declare_key_run), {0}};
