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
  complete: () => complete,
  keepsOrder: () => keepsOrder
});
module.exports = __toCommonJS(stdin_exports);
var import_claims = require("./claims.js");
var import_ordered = require("./ordered.js");
const completed = /* @__PURE__ */ new WeakMap();
const inOrder = /* @__PURE__ */ new WeakSet();
function keepsOrder(backend) {
  inOrder.add(backend);
  return backend;
}
function localLeases(backend) {
  const held = /* @__PURE__ */ new Map();
  const holds = (key, token) => held.get(key)?.token === token;
  return {
    end: (key) => held.delete(key),
    async acquire(key, token, ttl) {
      if ((held.get(key)?.ends ?? 0) > performance.now())
        return false;
      held.set(key, { token, ends: performance.now() + ttl });
      return true;
    },
    async extend(key, token, ttl) {
      if (holds(key, token))
        held.set(key, { token, ends: performance.now() + ttl });
    },
    async release(key, token, entry) {
      if (!holds(key, token))
        return false;
      try {
        if (entry)
          await backend.set(key, entry.value, entry.ttl);
        return holds(key, token);
      } finally {
        if (holds(key, token))
          held.delete(key);
      }
    }
  };
}
function complete(backend) {
  const known = completed.get(backend);
  if (known)
    return known;
  const basics = inOrder.has(backend) ? backend : (0, import_ordered.ordered)(backend);
  const local = backend.leases ? void 0 : localLeases(basics);
  const claims = (0, import_claims.localClaims)(basics, backend.longestTtl);
  const whole = {
    get: (key) => basics.get(key),
    set(key, value, ttl, signal) {
      local?.end(key);
      return basics.set(key, value, ttl, signal);
    },
    delete(key, signal) {
      local?.end(key);
      claims.cancel(key);
      return basics.delete(key, signal);
    },
    claim: (key, value, ttl) => backend.claim?.(key, value, ttl) ?? claims.claim(key, value, ttl),
    leases: backend.leases ?? local,
    ping: async () => void await (backend.ping?.() ?? backend.get("health")),
    missedDeadline: () => backend.missedDeadline?.()
  };
  completed.set(backend, whole);
  return whole;
}
