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
  checkName: () => checkName,
  quotaOf: () => quotaOf,
  refillIn: () => refillIn,
  standing: () => standing
});
module.exports = __toCommonJS(stdin_exports);
var import_duration = require("../core/duration.js");
var import_errors = require("../core/errors.js");
const EPSILON = 1e-9;
function checkName(name) {
  if (typeof name === "string" && /^[\w.-]{1,64}$/.test(name))
    return name;
  throw new import_errors.ValidationError("a limit's name must be 1 to 64 letters, digits, _ . or -");
}
function timeFor(amount, { degradeRate, interval, decay }) {
  if (amount <= EPSILON)
    return 0;
  const intervals = (amount - EPSILON) / degradeRate;
  return Math.ceil((decay === "smooth" ? intervals : Math.ceil(intervals)) * interval);
}
function quotaOf(name, bucket) {
  const { capacity, degradeRate, interval } = bucket;
  for (const [option, value] of Object.entries({ capacity, degradeRate }))
    if (!Number.isFinite(value) || value < 0)
      throw new import_errors.ValidationError(`${option} must be a number, and not negative`);
  const decay = String(bucket.decay || "step").toLowerCase();
  if (decay !== "step" && decay !== "smooth")
    throw new import_errors.ValidationError('decay must be "step" or "smooth"');
  const settings = {
    name: checkName(name),
    capacity,
    degradeRate,
    interval: (0, import_duration.milliseconds)(interval, "interval"),
    decay
  };
  return Object.freeze({ ...settings, window: timeFor(capacity, settings) });
}
function waitFor(target, quota, level, emptyIn) {
  if (!quota.degradeRate || !Number.isFinite(emptyIn))
    return emptyIn;
  return Math.max(emptyIn - timeFor(level, quota) + timeFor(level - target, quota), 1);
}
function refillIn(quota, { allowed, remaining, retryAfter, emptyIn }) {
  const target = Math.max(quota.capacity - Math.floor(remaining) - 1, 0);
  const wait = Math.min(waitFor(target, quota, quota.capacity - remaining, emptyIn), emptyIn);
  return allowed ? wait : Math.min(wait, retryAfter);
}
function standing(quota, counter, amount) {
  const { value = 0, emptyIn = 0 } = counter ?? {};
  const left = Math.max(quota.capacity - value, 0);
  const onPaper = Math.round(left * 1e6) / 1e6;
  const remaining = Math.abs(onPaper - left) <= EPSILON ? onPaper : left;
  const room = quota.capacity - amount;
  const allowed = value <= room + Math.min(EPSILON, amount / 1e3);
  if (allowed)
    return { allowed, remaining, retryAfter: 0, emptyIn };
  return { allowed, remaining, retryAfter: room < 0 ? Infinity : waitFor(room, quota, value, emptyIn), emptyIn };
}
