/* Loading, and INFO. */
#include "../core/cache.h"
#include "../core/keyring.h"
#include "adoption.h"
#include "dispatch.h"
#include "filter.h"
#include "indexes/changes.h"
#include "indexes/watched.h"
#include "options.h"
#include "rights.h"
#include "shards.h"

#include <inttypes.h>

/* Redis 7.0.5 is the first that gives modules SetAbsExpire and GetAbsExpire. */
#define OLDEST_SERVER 0x070005

extern const ImportTable error_imports, spec_imports, keyword_imports, alias_imports, type_imports,
    rights_declaration_imports, change_imports, key_imports, call_imports, reply_imports, value_imports, shard_imports,
    server_imports, rights_imports, index_imports;
static const ImportTable *const imports[] = {
    &error_imports,  &spec_imports,   &keyword_imports, &alias_imports, &type_imports,  &rights_declaration_imports,
    &change_imports, &key_imports,    &call_imports,    &reply_imports, &value_imports, &shard_imports,
    &server_imports, &rights_imports, &index_imports,   nullptr};

static const char *engine_name(void) { return runtime.pulley ? "pulley" : "native"; }

static void report(RedisModuleInfoCtx *info, int) {
  char ids[MAX_KEYS * 9 + 1] = "";
  for (int i = 0, used = 0; i < keyring_count(); i++)
    used += snprintf(ids + used, sizeof ids - used, "%s%08" PRIx32, i ? "," : "", keyring_id(i));

  RedisModule_InfoAddSection(info, "");
  RedisModule_InfoAddFieldCString(info, "version", WEIR_VERSION);
  RedisModule_InfoAddFieldCString(info, "engine", engine_name());
  RedisModule_InfoAddFieldULongLong(info, "guest_memory", runtime.memory.used);
  RedisModule_InfoAddFieldULongLong(info, "cache_memory", cache_bytes());
  RedisModule_InfoAddFieldULongLong(info, "pattern_memory", cache_regex_bytes());
  RedisModule_InfoAddFieldULongLong(info, "indexes", indexes.count);
  RedisModule_InfoAddFieldULongLong(info, "index_memory", indexes.bytes + indexes.discarded_bytes);
  RedisModule_InfoAddFieldULongLong(info, "index_memory_limit", indexes.cap);
  RedisModule_InfoAddFieldULongLong(info, "index_lookups", indexes.lookups);
  RedisModule_InfoAddFieldULongLong(info, "index_resets", indexes.resets);
  RedisModule_InfoAddFieldCString(info, "auto_index", indexes.automatic && indexes.cap ? "yes" : "no");
  RedisModule_InfoAddFieldULongLong(info, "traps", runtime.traps);
  RedisModule_InfoAddFieldULongLong(info, "limits_refused", runtime.limits_refused);
  RedisModule_InfoAddFieldULongLong(info, "decryption_failures", runtime.decryption_failures);
  RedisModule_InfoAddFieldCString(info, "cipher",
                                  runtime.settings & SETTING_CHACHA ? "chacha20-poly1305" : "aes-256-gcm");
  RedisModule_InfoAddFieldCString(info, "bind_names", runtime.settings & SETTING_BIND_NAMES ? "yes" : "no");
  RedisModule_InfoAddFieldCString(info, "plugin", runtime.settings & SETTING_PLUGIN ? "yes" : "no");
  RedisModule_InfoAddFieldCString(info, "key_ids", ids);
}

static bool start_engine(RedisModuleCtx *ctx, bool pulley) {
  if (!pulley) {
    if (instance_start(false, imports)) return true;
    RedisModule_Log(ctx, "warning", "native code cannot run here (%s); trying the slower Pulley interpreter",
                    runtime.error);
  }
  if (instance_start(true, imports)) return true;
  RedisModule_Log(ctx, "warning", "cannot start the WASM engine: %s", runtime.error);
  return false;
}

static bool declare(RedisModuleCtx *ctx) {
  /* The library stays in memory after a load that failed, with whatever that had declared. */
  commands.count = types.count = 0;
  filter_forget();
  changes_forget_declarations();
  GuestOutcome outcome = call_guest(ctx, ENTRY_DECLARE, nullptr, 0, false);
  call_end();
  return outcome == GUEST_RETURNED;
}

static int version_number(void) {
  int major = 0, minor = 0, patch = 0;
  sscanf(WEIR_VERSION, "%d.%d.%d", &major, &minor, &patch);
  return major * 10000 + minor * 100 + patch;
}

[[gnu::visibility("default")]] int RedisModule_OnLoad(RedisModuleCtx *ctx, RedisModuleString **argv, int argc) {
  /* This fails if Weir is loaded already, before any of its state is touched. */
  if (RedisModule_Init(ctx, "weir", version_number(), REDISMODULE_APIVER_1) != REDISMODULE_OK) return REDISMODULE_ERR;
  if (!RedisModule_GetServerVersion || RedisModule_GetServerVersion() < OLDEST_SERVER) {
    RedisModule_Log(ctx, "warning",
                    "this server is too old: Weir needs Redis 7.0.5 or later, or Valkey, "
                    "as earlier servers do not let a module set the time at which a key expires");
    return REDISMODULE_ERR;
  }

  shards_detect(ctx);
  rights_start();
  Options options;
  bool ok = options_apply(ctx, argv, argc, &options) && start_engine(ctx, options.pulley);
  runtime.settings = options.settings;
  /* Subscriptions come last: Redis 7.0 does not undo them when a load fails. */
  if (!ok || !declare(ctx) || !filter_start(ctx)) {
    instance_stop();
    keyring_close();
    return REDISMODULE_ERR;
  }
  adoption_start(ctx);
  watched_start(ctx, options.index_memory, options.auto_index);
  RedisModule_RegisterInfoFunc(ctx, report);
  RedisModule_Log(ctx, "notice", "Weir %s is ready: engine %s, %d keys", WEIR_VERSION, engine_name(), keyring_count());
  return REDISMODULE_OK;
}
