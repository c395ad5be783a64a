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
  createNestStorage: () => createNestStorage
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_define = require("../commands/define.js");
var import_policies = require("../commands/policies.js");
var import_errors = require("../core/errors.js");
var import_options = require("../core/options.js");
var import_store = require("./store.js");
var import_windows = require("./windows.js");
const checkOptions = (0, import_options.optionCheck)("createNestStorage", { ...import_store.STORE_OPTIONS, whenUnavailable: true });
const seconds = (time) => Math.ceil(time / 1e3);
function idOf(name, key) {
  if (/^[\w.-]{1,64}$/.test(name) && /^[\w.:@/-]{1,256}$/.test(key))
    return `${name}:${key}`;
  return (0, import_node_crypto.createHash)("sha256").update(JSON.stringify([name, key])).digest("hex");
}
function policyOf(ttl, most, block) {
  const hits = `"hits":{"count":true,"within":"${ttl}ms","keep":["allow"]}`;
  const blocks = block ? `,"mark":"caller.blocked","reset":"caller.hits"` : "";
  return `{"policy":1,"input":{"id":"string"},"default":"allow",
"subjects":{"caller":{"by":"id","track":{${hits}},"marks":{"blocked":{"for":"${block || 1}ms"}}}},
"rules":[{"name":"blocked","if":"caller.blocked","then":"deny"},
{"name":"over","if":"caller.hits > ${most}","then":"deny"${blocks}}]}`;
}
function createNestStorage(options) {
  checkOptions(options);
  const connection = (0, import_store.connectionOf)(options);
  const { link, prefix, sending } = connection;
  const { whenUnavailable } = options;
  if (whenUnavailable !== "allow" && whenUnavailable !== "deny")
    throw new import_errors.ValidationError('whenUnavailable must be "allow" or "deny"');
  const windows = new import_windows.Windows(connection);
  const name = link.fullName(`${prefix}hits`);
  const check = (id, policy) => {
    const keys = [`${name}:{caller:${id}}`];
    return (0, import_define.execute)(link, import_policies.policies.resolve, [{ name, policy }, { id }, { keys, withValues: true }], sending);
  };
  async function count(id, ttl, limit, block) {
    const most = Math.min(Math.max(block ? Math.floor(limit) : Math.ceil(limit), 0), 2 ** 31 - 1);
    if (!ttl && most)
      return { totalHits: 1, timeToExpire: 0, isBlocked: false, timeToBlockExpire: 0 };
    const [{ action, retryAfter, values }, { left }] = await Promise.all([
      check(id, policyOf(ttl || 1, most, block)),
      windows.hit(`reset:{caller:${id}}`, ttl)
    ]);
    const isBlocked = action !== "allow";
    return {
      totalHits: isBlocked ? most + 1 : Number(values?.caller?.hits),
      timeToExpire: seconds(left),
      isBlocked,
      timeToBlockExpire: seconds(retryAfter < Infinity ? retryAfter : left)
    };
  }
  return {
    async increment(key, ttl, limit, blockDuration, throttler) {
      const [length, block] = [(0, import_store.spanOf)(ttl, "ttl"), (0, import_store.spanOf)(blockDuration, "blockDuration")];
      return count(idOf(throttler, key), length, (0, import_store.numberOf)(limit, "limit"), block).catch((error) => {
        if (whenUnavailable === "deny" || !(error instanceof import_errors.UnavailableError))
          (0, import_store.failRequest)(error);
        return { totalHits: 0, timeToExpire: seconds(length), isBlocked: false, timeToBlockExpire: 0 };
      });
    }
  };
}
