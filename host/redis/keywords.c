#include "keywords.h"

static KeyFinder draft = {.keywords_from = 1};

KeyFinder keywords_claim(void) {
  KeyFinder finder = draft;
  draft = (KeyFinder){.keywords_from = 1};
  return finder;
}

static const Keyword *find(const KeyFinder *finder, RedisModuleString *argument) {
  size_t len;
  const char *bytes = RedisModule_StringPtrLen(argument, &len);
  FOR_EACH (keyword, finder->keywords)
    if (word_is(&keyword->word, bytes, len)) return keyword;
  return nullptr;
}

int keywords_option_access(const KeyFinder *finder, RedisModuleString **argv, int argc) {
  if (!finder->keywords.count) return 0;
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

OUT_OF_LINE void keywords_report_keys(const KeyFinder *finder, RedisModuleCtx *ctx, RedisModuleString **argv,
                                      int argc) {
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
  return nullptr;
}

IMPORT(declare_keyword) {
  TEXT(word, 0);
  REQUIRE(a[1].i32 >= a[2].i32 && a[2].i32 >= 0, "bad keyword");
  LIST_ADD(draft.keywords, .word = word_keep(word), .operands = a[1].i32, .key = a[2].i32, .access = a[3].i32);
  return nullptr;
}

IMPORTS(keyword_imports, "declarations", ENTRY(declare_keyword), ENTRY(declare_key_run));
