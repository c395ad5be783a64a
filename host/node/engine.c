#include "engine.h"

#include "../core/cache.h"
#include "../core/instance.h"
#include "../core/keyring.h"

#include <stdio.h>
#include <string.h>

static Slice refusal;
static Table *in_use;

static Slice slice_of(Text text) { return (Slice){(const char *)text.data, text.len}; }

IMPORT(reply_error) {
  SPAN(message, 0);
  SCRATCH(copy, message_len);
  refusal = (Slice){memcpy(copy, message, message_len), message_len};
  return nullptr;
}

IMPORT(table_stamp) {
  REQUIRE(in_use, "no table");
  RETURN(i64, table_stamp(in_use));
}

IMPORT(table_get) {
  REQUIRE(in_use, "no table");
  TEXT(key, 0);
  Slice value = table_get(in_use, slice_of(key), a[1].i64);
  if (!value.data) RETURN(i32, NO_TEXT);
  RETURN_TEXT(.data = (const uint8_t *)value.data, .len = value.len, .lease = texts.lease);
}

IMPORT(table_put) {
  REQUIRE(in_use, "no table");
  TEXT(key, 0);
  OPTIONAL_TEXT(value, 1);
  REQUIRE(!value.lease, "bad handle");
  texts.lease++;
  REQUIRE(table_put(in_use, slice_of(key), slice_of(value), a[2].i64, a[3].i64), OUT_OF_MEMORY);
  return nullptr;
}

static IMPORTS(error_imports, "core", ENTRY(reply_error));
static IMPORTS(store_imports, "store", ENTRY(table_stamp), ENTRY(table_get), ENTRY(table_put));
static const ImportTable *const imports[] = {&error_imports, &store_imports, nullptr};

static Answer failure(const char *message) { return (Answer){.text = {message, strlen(message)}}; }

Answer engine_call(Table *table, const Slice *args, size_t count) {
  static bool started;
  if (!started && !(started = instance_start(false, imports) || instance_start(true, imports)))
    return failure(runtime.error);
  in_use = table;
  runtime.settings = SETTING_BIND_NAMES;
  for (size_t i = 0; i < count; i++)
    if (texts_add((Text){.data = (const uint8_t *)args[i].data, .len = args[i].len}) == NO_TEXT)
      return failure("out of memory");

  GuestOutcome outcome = instance_call(ENTRY_OFFLINE);
  if (outcome == GUEST_REFUSED) return (Answer){.text = refusal};
  if (outcome == GUEST_TRAPPED) return failure(runtime.error);
  if (!texts_has(texts.result)) return failure("the guest returned nothing");
  return (Answer){.ok = true, .text = slice_of(texts.items[texts.result])};
}

static void warn(const char *message) { fprintf(stderr, "Weir: %s\n", message); }

Answer engine_load_keys(const char *path) {
  static KeyReport report;
  cache_clear();
  if (keyring_open(path, false, warn, &report)) return (Answer){.ok = true, .text = {"", 0}};
  keyring_close();
  return failure(report.error);
}

void engine_end(void) { texts_reset(); }
