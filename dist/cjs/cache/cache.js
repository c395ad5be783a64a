"use strict";
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __hasOwnProp = Object.prototype.hasOwnProperty;
var __export = (target, all) => {
  for (var name in all)
    __defProp(target, name, { get: all[name], enumerable: true });
};
var __copyProps = (to, from, except, desc) => {
  if (from && typeof from === "object" || typeof from === "function") {
    for (let key of __getOwnPropNames(from))
      if (!__hasOwnProp.call(to, key) && key !== except)
        __defProp(to, key, { get: () => from[key], enumerable: !(desc = __getOwnPropDesc(from, key)) || desc.enumerable });
  }
  return to;
};
var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);
var stdin_exports = {};
__export(stdin_exports, {
  createCache: () => createCache
});
module.exports = __toCommonJS(stdin_exports);
var import_duration = require("../core/duration.js");
var import_errors = require("../core/errors.js");
var import_envelope = require("../secrets/envelope.js");
var import_strength = require("../secrets/strength.js");
var import_complete = require("./backends/complete.js");
var import_memory = require("./backends/memory.js");
var import_redis = require("./backends/redis.js");
var import_codec = require("./codec.js");
var import_loading = require("./loading.js");
var import_local_tier = require("./local-tier.js");
var import_monitor = require("./monitor.js");
var import_names = require("./names.js");
var import_options = require("./options.js");
var import_by_recency = require("./policies/by-recency.js");
var import_scope = require("./scope.js");
var import_serializers = require("./serializers.js");
var import_storage = require("./storage.js");
function createCache(given = {}) {
  (0, import_options.checkOptions)(given);
  const options = (0, import_options.withPreset)(given);
  const { name = "cache", client, keys, compressAbove = 1024, localTtl = "1min" } = options;
  const settings = (0, import_options.settingsOf)(options);
  const lifetime = (0, import_options.lifetimeOf)(import_options.DEFAULT_LIFETIME, options);
  const keyring = keys === void 0 ? void 0 : new import_envelope.Keyring((0, import_strength.readKeys)(keys));
  const codec = new import_codec.Codec(compressAbove, keyring, (0, import_serializers.serializerOf)(options.serializer));
  const backend = options.backend ?? (client ? (0, import_redis.redisBackend)(client, { name }) : (0, import_memory.memoryBackend)());
  const policy = options.local ?? (backend.watch && (0, import_by_recency.sized)({ max: 1e4, maxSize: 64 << 20 }));
  const local = policy ? new import_local_tier.LocalTier(policy, (0, import_duration.milliseconds)(localTtl, "localTtl"), import_names.isTagKey) : void 0;
  const monitor = new import_monitor.Monitor();
  let denial;
  const stopWatching = local && backend.watch?.({
    changed: (key) => local.changed(key),
    connected(is) {
      if (is)
        denial = void 0;
      local.connected(is);
    },
    failed(error) {
      denial = (0, import_storage.isDenial)(error) ? error.message : void 0;
      monitor.count("backendErrors", "backendError", error);
    }
  });
  if (!backend.watch)
    local?.connected(true);
  const storage = new import_storage.Storage((0, import_complete.complete)(backend), codec, local, monitor, settings);
  const loading = new import_loading.Loading(storage, monitor, settings);
  const scope = new import_scope.Scope({ storage, monitor, loading, owners: /* @__PURE__ */ new Map() }, "", lifetime);
  return Object.assign(scope, {
    events: monitor.events,
    stats: () => ({ ...monitor.stats }),
    prometheus: () => monitor.prometheus(name),
    async health() {
      const start = performance.now();
      const error = await storage.guarded(({ ping }) => ping()).then(() => denial, import_errors.messageOf);
      const state = { breaker: monitor.stats.breaker, local: local?.active ?? false };
      return { ok: error === void 0, milliseconds: performance.now() - start, error, ...state };
    },
    close() {
      stopWatching?.();
      local?.connected(false);
    }
  });
}
