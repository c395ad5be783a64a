#include "options.h"

#include "../core/keyring.h"
#include "../core/plugin.h"
#include "server.h"

#include <stdckdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#if defined(__x86_64__)
#include <cpuid.h>
#elif defined(__aarch64__)
#include <sys/auxv.h>
#endif

/* This is Valkey's. Redis has another use for the bit. */
#define HANDLE_ATOMIC_SLOT_MIGRATION (1 << 5)

enum {
  KEYFILE,
  KEYENV,
  CIPHER,
  BIND_NAMES,
  ENGINE,
  PLUGIN_ARGFILE,
  INDEX_MEMORY,
  AUTO_INDEX,
  DEBUG_COMMAND,
  OPTION_COUNT
};

static const struct {
  const char *name;
  /* These are for an option that is a choice of two. */
  const char *off, *on;
} known[OPTION_COUNT] = {
    [KEYFILE] = {"keyfile", nullptr, nullptr},
    [KEYENV] = {"keyenv", nullptr, nullptr},
    [CIPHER] = {"cipher", "aes-256-gcm", "chacha20-poly1305"},
    [BIND_NAMES] = {"bind-names", "no", "yes"},
    [ENGINE] = {"engine", "native", "pulley"},
    [PLUGIN_ARGFILE] = {"plugin-argfile", nullptr, nullptr},
    [INDEX_MEMORY] = {"index-memory", nullptr, nullptr},
    [AUTO_INDEX] = {"auto-index", "no", "yes"},
    [DEBUG_COMMAND] = {"debug-command", "no", "yes"},
};

typedef struct {
  const char *values[OPTION_COUNT];
  const char *plugin;
  PluginArguments plugin_arguments;
} Given;

#define REJECT(...) return RedisModule_Log(ctx, "warning", __VA_ARGS__), false

static void warn(const char *message) { RedisModule_Log(nullptr, "warning", "Weir: %s", message); }

static bool cpu_has_aes(void) {
#if defined(__x86_64__)
  unsigned eax, ebx, ecx, edx;
  return __get_cpuid(1, &eax, &ebx, &ecx, &edx) && (ecx & bit_AES) && (ecx & bit_PCLMUL);
#elif defined(__aarch64__)
  return (getauxval(AT_HWCAP) & HWCAP_AES) && (getauxval(AT_HWCAP) & HWCAP_PMULL);
#else
  return false;
#endif
}

static int find_option(const char *name) {
  for (int option = 0; option < OPTION_COUNT; option++)
    if (!strcasecmp(name, known[option].name)) return option;
  return -1;
}

/* Anything that is not a short word may be a key. */
static const char *quotable(const char *text) {
  size_t len = strspn(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-_");
  return len <= 24 && !text[len] ? text : "not shown";
}

static bool names_library(const char *text) {
  uint8_t key[KEY_SIZE];
  bool is_key = weir_key_decode((const uint8_t *)text, strlen(text), key);
  explicit_bzero(key, sizeof key);
  return !is_key && !strchr(text, '=') && (strchr(text, '/') || strstr(text, ".so"));
}

static bool collect(RedisModuleCtx *ctx, RedisModuleString **argv, int argc, Given *given) {
  for (int i = 0; i < argc; i++) {
    const char *word = RedisModule_StringPtrLen(argv[i], nullptr);
    int option = find_option(word);
    if (option >= 0) {
      const char *name = known[option].name, *off = known[option].off, *on = known[option].on;
      if (given->values[option]) REJECT("the module argument %s is given twice", name);
      if (++i == argc) REJECT("the module argument %s needs a value", name);
      const char *value = given->values[option] = RedisModule_StringPtrLen(argv[i], nullptr);
      if (on && strcasecmp(value, on) && strcasecmp(value, off))
        REJECT("the module argument %s must be %s or %s", name, off, on);
    } else if (given->plugin) {
      if (given->plugin_arguments.count == MAX_PLUGIN_ARGUMENTS) REJECT("the cipher plug-in has too many arguments");
      given->plugin_arguments.items[given->plugin_arguments.count++] = word;
    } else if (names_library(word)) {
      given->plugin = word;
    } else {
      REJECT("unknown module argument %d (%s); the arguments are keyfile, keyenv, cipher, bind-names, engine, "
             "plugin-argfile, index-memory, auto-index, debug-command and the path of a cipher plug-in",
             i + 1, quotable(word));
    }
  }
  if (given->values[KEYFILE] && given->values[KEYENV]) REJECT("give keyfile or keyenv, not both");
  if (given->values[PLUGIN_ARGFILE] && !given->plugin) REJECT("plugin-argfile needs the path of a cipher plug-in");
  return true;
}

static bool is_on(const Given *given, int option, bool by_default) {
  return given->values[option] ? !strcasecmp(given->values[option], known[option].on) : by_default;
}

/* Reads a number of bytes, with a unit as in redis.conf. */
static bool read_size(const char *text, size_t *out) {
  static const struct {
    const char *name;
    size_t size;
  } units[] = {{"", 1},        {"b", 1},        {"k", 1000},       {"kb", 1 << 10},
               {"m", 1000000}, {"mb", 1 << 20}, {"g", 1000000000}, {"gb", 1 << 30}};
  size_t digits = strspn(text, "0123456789");
  for (size_t i = 0; digits && digits < 19 && i < sizeof units / sizeof *units; i++)
    if (!strcasecmp(text + digits, units[i].name)) return !ckd_mul(out, strtoull(text, nullptr, 10), units[i].size);
  return false;
}

/* Weir keeps nothing but caches about a key outside its value, so a slot can move with no help from it. */
static void declare_abilities(RedisModuleCtx *ctx) {
  RedisModule_SetModuleOptions(
      ctx, REDISMODULE_OPTIONS_HANDLE_IO_ERRORS | REDISMODULE_OPTION_NO_IMPLICIT_SIGNAL_MODIFIED |
               REDISMODULE_OPTIONS_HANDLE_REPL_ASYNC_LOAD | (server_is_valkey() ? HANDLE_ATOMIC_SLOT_MIGRATION : 0));
}

bool options_apply(RedisModuleCtx *ctx, RedisModuleString **argv, int argc, Options *out) {
  Given given = {};
  *out = (Options){};
  declare_abilities(ctx);
  if (!collect(ctx, argv, argc, &given)) return false;
  if (!read_size(given.values[INDEX_MEMORY] ? given.values[INDEX_MEMORY] : "256mb", &out->index_memory))
    REJECT("the module argument index-memory must be a size such as 256mb, or 0 for no indexes");
  out->auto_index = is_on(&given, AUTO_INDEX, true);

  KeyReport report;
  const char *source = given.values[KEYFILE] ? given.values[KEYFILE] : given.values[KEYENV];
  if (source && !keyring_open(source, given.values[KEYENV], warn, &report)) REJECT("%s", report.error);
  if (given.plugin) {
    if (!plugin_open(given.plugin, given.plugin_arguments, given.values[PLUGIN_ARGFILE], report.error,
                     sizeof report.error))
      REJECT("%s", report.error);
    RedisModule_Log(ctx, "warning", "the cipher plug-in's format is unauthenticated; %s",
                    source ? "run weir rotate, then remove the plug-in"
                           : "add keyfile to write the authenticated format");
    /* They cannot be blanked: CONFIG REWRITE saves the same strings, and the key would be lost. */
    if (given.plugin_arguments.count)
      RedisModule_Log(ctx, "warning",
                      "HELLO, which every user may run, and MODULE LIST show the cipher plug-in's arguments; "
                      "put its key in a file, and name that with plugin-argfile");
  }

  out->pulley = is_on(&given, ENGINE, false);
  out->settings = (is_on(&given, CIPHER, !cpu_has_aes()) ? SETTING_CHACHA : 0) |
                  (is_on(&given, BIND_NAMES, true) ? SETTING_BIND_NAMES : 0) |
                  (is_on(&given, DEBUG_COMMAND, false) ? SETTING_DEBUG : 0) | (given.plugin ? SETTING_PLUGIN : 0);
  return true;
}
