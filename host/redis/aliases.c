/* Some commands take an integer that stands for a key name. It is replaced before Redis looks at the command,
 * so that ACLs, slot migration and client-side caching all see the key that is really used. */
#include "filter.h"

/* An integer, a prefix and a suffix are each shorter than this. */
#define PART_SIZE 32

typedef struct {
  /* If there is one, the integer follows it; otherwise it is the first argument. */
  Word keyword;
  Word prefix;
  Word suffix;
} Alias;

static void expand(RedisModuleCommandFilterCtx *filter, const void *data) {
  const Alias *alias = data;
  size_t len;
  int position = 1;
  if (alias->keyword.len) {
    const char *keyword = filter_argument(filter, position++, &len);
    if (!word_is(&alias->keyword, keyword, len)) return;
  }
  const char *digits = filter_argument(filter, position, &len);
  long long integer;
  if (!len || len >= PART_SIZE || *digits > '9' ||
      RedisModule_StringToLongLong(RedisModule_CommandFilterArgGet(filter, position), &integer))
    return;
  char name[3 * PART_SIZE], *end = mempcpy(name, alias->prefix.text, alias->prefix.len);
  end = mempcpy(mempcpy(end, digits, len), alias->suffix.text, alias->suffix.len);
  RedisModule_CommandFilterArgReplace(filter, position, RedisModule_CreateString(nullptr, name, end - name));
}

IMPORT(declare_alias) {
  TEXT(command, 0);
  TEXT(keyword, 1);
  TEXT(prefix, 2);
  TEXT(suffix, 3);
  REQUIRE(prefix.len < PART_SIZE && suffix.len < PART_SIZE, "name too long");
  Alias *alias = RedisModule_Alloc(sizeof *alias);
  *alias = (Alias){word_keep(keyword), word_keep(prefix), word_keep(suffix)};
  filter_subscribe(word_keep(command), expand, alias);
  return nullptr;
}

IMPORTS(alias_imports, "declarations", ENTRY(declare_alias));
