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
  BUCKET_OPTIONS: () => BUCKET_OPTIONS,
  DECAY_OPTIONS: () => DECAY_OPTIONS,
  dc: () => dc,
  intervalText: () => intervalText,
  wait: () => wait
});
module.exports = __toCommonJS(stdin_exports);
var import_duration = require("../core/duration.js");
var import_options = require("../core/options.js");
var import_checked = require("./checked.js");
var import_define = require("./define.js");
const LINEAR_OPTIONS = { degradeRate: true, interval: true, decay: true };
const DECAY_OPTIONS = { ...LINEAR_OPTIONS, halfLife: true };
const BUCKET_OPTIONS = { ...LINEAR_OPTIONS, capacity: true };
const checkIncr = (0, import_options.optionCheck)("dc.incr", { ...DECAY_OPTIONS, amount: true });
const checkTake = (0, import_options.optionCheck)("dc.take", {
  ...BUCKET_OPTIONS,
  ...DECAY_OPTIONS,
  amount: true
});
const checkKeyedBucket = (0, import_options.optionCheck)("a bucket of dc.mTake", {
  key: true,
  capacity: true,
  degradeRate: true,
  interval: true
});
function intervalText(interval, name = "interval") {
  return `${(0, import_duration.milliseconds)(typeof interval === "boolean" ? Number.NaN : interval, name)}ms`;
}
function pushDecay(parser, { degradeRate, interval, decay, halfLife }) {
  if (halfLife !== void 0)
    parser.push("HALFLIFE", intervalText(halfLife, "halfLife"));
  if (halfLife === void 0 || interval !== void 0)
    parser.push("DEGRADE_RATE", (0, import_checked.numberText)(degradeRate, "degradeRate"), "INTERVAL", intervalText(interval));
  if (decay)
    parser.push("DECAY", decay);
}
const valueOrNull = (reply) => reply === null ? null : Number(reply);
const wait = (reply) => Number(reply) < 0 ? Number.POSITIVE_INFINITY : Number(reply);
const dc = {
  incr: (0, import_checked.write)("DC.INCR", (parser, key, options) => {
    checkIncr(options);
    parser.pushKey(key);
    parser.push("AMOUNT", (0, import_checked.amountText)(options));
    pushDecay(parser, options);
  }, (reply) => Number(reply)),
  decr: (0, import_checked.write)("DC.DECR", (parser, key, ...amount) => {
    parser.pushKey(key);
    parser.push((0, import_checked.lastAmount)(amount));
  }, valueOrNull),
  peek: (0, import_checked.read)("DC.PEEK", import_define.oneKey, valueOrNull),
  mPeek: (0, import_checked.read)("DC.MPEEK", import_checked.manyKeys, (reply) => reply.map(valueOrNull)),
  take: (0, import_checked.write)("DC.TAKE", (parser, key, options) => {
    checkTake(options);
    parser.pushKey(key);
    const amount = (0, import_checked.amountText)(options);
    parser.push("CAPACITY", (0, import_checked.numberText)(options.capacity, "capacity"));
    if ("amount" in options)
      parser.push("AMOUNT", amount);
    pushDecay(parser, options);
  }, (reply) => ({
    allowed: (0, import_define.flag)(reply[0]),
    remaining: Number(reply[1]),
    retryAfter: wait(reply[2]),
    emptyIn: wait(reply[3])
  })),
  mTake: (0, import_checked.write)("DC.MTAKE", (parser, buckets, ...amount) => {
    parser.push((0, import_checked.lastAmount)(amount));
    for (const bucket of (0, import_checked.listOf)(buckets, "the buckets")) {
      checkKeyedBucket(bucket);
      const { key, capacity, degradeRate, interval } = (0, import_checked.objectOf)(bucket, "a bucket");
      parser.pushKey(key);
      parser.push((0, import_checked.numberText)(capacity, "capacity"), (0, import_checked.numberText)(degradeRate, "degradeRate"), intervalText(interval));
    }
  }, ([allowed, retryAfter, refused]) => ({
    allowed: (0, import_define.flag)(allowed),
    retryAfter: wait(retryAfter),
    refused: refused.map(String)
  })),
  info: (0, import_checked.read)("DC.INFO", import_define.oneKey, (reply) => {
    if (!reply)
      return null;
    const info = (0, import_define.recordOf)(reply);
    return {
      value: Number(info.value),
      decay: String(info.decay),
      degradeRate: Number(info.degrade_rate),
      interval: Number(info.interval_ms),
      emptyIn: wait(info.empty_in_ms)
    };
  }),
  restore: (0, import_checked.write)("DC.RESTORE", (0, import_define.keyAnd)(), import_define.same)
};
