/* Some commands take an integer that stands for a key name. It is replaced before Redis looks at the command,
 * so that ACLs, slot migration and client-side caching all see the key that is really used. */
#include "indexes.h"

#include <string.h>
#include <strings.h>

#define MAX_ALIASES 24
#define NAME_SIZE 32

typedef struct {
  char text[NAME_SIZE];
  size_t len;
} Name;

typedef struct {
  Name command;
  /* If there is one, the integer follows it; otherwise it is the first argument. */
  Name keyword;
  Name prefix;
  Name suffix;
} Alias;

static Alias aliases[MAX_ALIASES];
static int alias_count;
/* Every command of the server passes here, and its first letter rules out most. */
static bool initials[256];

static const char *argument(RedisModuleCommandFilterCtx *filter, int position, size_t *len) {
  RedisModuleString *string = RedisModule_CommandFilterArgGet(filter, position);
  *len = 0;
  return string ? RedisModule_StringPtrLen(string, len) : "";
}

static bool is(const Name *name, const char *text, size_t len) {
  /* Names of one family differ at their ends. */
  return len == name->len && (text[len - 1] | 0x20) == (name->text[len - 1] | 0x20) &&
         !strncasecmp(text, name->text, len);
}

static void expand(RedisModuleCommandFilterCtx *filter, const Alias *alias) {
  size_t len;
  int position = 1;
  if (alias->keyword.len) {
    const char *keyword = argument(filter, position++, &len);
    if (!is(&alias->keyword, keyword, len)) return;
  }
  const char *digits = argument(filter, position, &len);
  long long integer;
  if (!len || len >= NAME_SIZE ||
      RedisModule_StringToLongLong(RedisModule_CommandFilterArgGet(filter, position), &integer))
    return;
  char name[3 * NAME_SIZE], *end = mempcpy(name, alias->prefix.text, alias->prefix.len);
  end = mempcpy(mempcpy(end, digits, len), alias->suffix.text, alias->suffix.len);
  RedisModule_CommandFilterArgReplace(filter, position, RedisModule_CreateString(NULL, name, end - name));
}

static void on_command(RedisModuleCommandFilterCtx *filter) {
  size_t len;
  RedisModuleString *name = RedisModule_CommandFilterArgGet(filter, 0);
  caller_note_command(name);
  const char *command = name ? RedisModule_StringPtrLen(name, &len) : NULL;
  if (command && indexes.count) changes_note_command(filter, command, len);
  if (!command || !initials[(uint8_t)*command | 0x20]) return;
  for (const Alias *alias = aliases; alias < aliases + alias_count; alias++)
    if (is(&alias->command, command, len)) return expand(filter, alias);
}

bool aliases_subscribe(RedisModuleCtx *ctx) { return RedisModule_RegisterCommandFilter(ctx, on_command, 0); }

IMPORT(declare_alias) {
  REQUIRE(alias_count < MAX_ALIASES, "too many aliases");
  Alias *alias = &aliases[alias_count++];
  Name *parts[] = {&alias->command, &alias->keyword, &alias->prefix, &alias->suffix};
  for (int i = 0; i < 4; i++) {
    TEXT(text, i);
    REQUIRE(text.len < NAME_SIZE, "name too long");
    memcpy(parts[i]->text, text.data, text.len);
    parts[i]->len = text.len;
  }
  initials[(uint8_t)*alias->command.text | 0x20] = true;
  return NULL;
}

const Import alias_imports[] = {ENTRY(declare_alias), {0}};
