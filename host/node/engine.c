#include "engine.h"

#include "../cache.h"
#include "../imports.h"
#include "../keyring.h"

#include <stdio.h>
#include <string.h>

static Slice refusal;

IMPORT(reply_error) {
  SPAN(message, 0);
  SCRATCH(copy, message_len);
  refusal = (Slice){memcpy(copy, message, message_len), message_len};
  return NULL;
}

static const Import own_imports[] = {ENTRY(reply_error), {0}};
static const Import *const imports[] = {ENGINE_IMPORTS, own_imports, NULL};

static Answer failure(const char *message) { return (Answer){.text = {message, strlen(message)}}; }

Answer engine_call(const Slice *args, size_t count) {
  static bool started;
  if (!started && !(started = runtime_start(false, imports) || runtime_start(true, imports)))
    return failure(runtime.error);
  runtime.settings = SETTING_BIND_NAMES;
  for (size_t i = 0; i < count; i++)
    if (texts_add((Text){.data = (const uint8_t *)args[i].data, .len = args[i].len}) == NO_TEXT)
      return failure("out of memory");

  GuestOutcome outcome = runtime_call(ENTRY_OFFLINE);
  if (outcome == GUEST_REFUSED) return (Answer){.text = refusal};
  if (outcome == GUEST_TRAPPED) return failure(runtime.error);
  if (!texts_has(texts.result)) return failure("the guest returned nothing");
  Text result = texts.items[texts.result];
  return (Answer){.ok = true, .text = {(const char *)result.data, result.len}};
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
