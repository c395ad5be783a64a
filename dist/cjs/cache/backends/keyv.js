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
  keyvBackend: () => keyvBackend
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_deadline = require("../../core/deadline.js");
var import_errors = require("../../core/errors.js");
const LONGEST_TTL = 30 * 864e5;
const LONGEST_TURN = 1e4;
function failingAloud(keyv) {
  let last;
  keyv.on?.("error", (error) => {
    last = { error };
  });
  return async (call) => {
    const before = last;
    const result = await call();
    if (!result && last && last !== before)
      throw last.error;
    return result;
  };
}
function keyvBackend(keyv) {
  const busy = /* @__PURE__ */ new Map();
  const aloud = failingAloud(keyv);
  function inTurn(key, kind, work) {
    const { write, all } = busy.get(key) ?? { write: Promise.resolve(), all: Promise.resolve() };
    const result = (kind === "read" ? write : all).then(() => (0, import_deadline.within)(LONGEST_TURN, aloud(() => work((0, import_node_crypto.hash)("sha256", key, "base64url")))));
    const settled = Promise.allSettled([all, result]).then(() => busy.get(key)?.all === settled && busy.delete(key));
    busy.set(key, { write: kind === "read" ? write : settled, all: settled });
    return result;
  }
  return {
    longestTtl: LONGEST_TTL,
    async get(key) {
      const text = await inTurn(key, "read", (name) => keyv.get(name));
      return typeof text === "string" ? Buffer.from(text, "base64") : void 0;
    },
    async set(key, value, ttl, signal) {
      const text = Buffer.from(value).toString("base64");
      const rounded = Math.min(Math.ceil(ttl / 1e3) * 1e3, LONGEST_TTL);
      const store = async (name) => !signal?.aborted && keyv.set(name, text, rounded);
      if (await inTurn(key, "write", store) === false)
        throw new import_errors.UnavailableError("the Keyv store did not take the entry");
    },
    delete: async (key) => void await inTurn(key, "write", (name) => keyv.delete(name))
  };
}
