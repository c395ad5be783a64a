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
  createLimiter: () => createLimiter
});
module.exports = __toCommonJS(stdin_exports);
var import_counters = require("../commands/counters.js");
var import_define = require("../commands/define.js");
var import_deadline_runner = require("../connections/deadline-runner.js");
var import_link = require("../connections/link.js");
var import_errors = require("../core/errors.js");
var import_options = require("../core/options.js");
var import_outage = require("./outage.js");
var import_quota = require("./quota.js");
const checkOptions = (0, import_options.optionCheck)("createLimiter", {
  client: true,
  whenUnavailable: true,
  deadline: true,
  ...import_counters.BUCKET_OPTIONS,
  prefix: true,
  limits: true
});
const checkLimit = (0, import_options.optionCheck)("a limit of createLimiter", import_counters.BUCKET_OPTIONS);
const MAX_LIMITS = 64;
function amountOf(given, { signed = false } = {}) {
  if (!given.length)
    return 1;
  const [value] = given;
  const isNumeric = typeof value === "bigint" || typeof value === "string" && /^[\d.e+-]+$/i.test(value);
  const amount = isNumeric ? Number(value) : value;
  if (typeof amount !== "number" || !Number.isFinite(amount))
    throw new import_errors.ValidationError("amount must be a finite number; leave it out for 1");
  if (amount < 0 && !signed)
    throw new import_errors.ValidationError("amount must not be negative");
  return amount;
}
function jointQuotas(options) {
  if ([options.capacity, options.degradeRate, options.interval, options.decay].some((value) => value !== void 0))
    throw new import_errors.ValidationError("give either limits, or capacity, degradeRate, interval and decay, but not both");
  const entries = Object.entries(options.limits ?? {});
  if (!entries.length || entries.length > MAX_LIMITS || entries.some(([, bucket]) => !bucket))
    throw new import_errors.ValidationError(`limits must be an object that gives the settings of 1 to ${MAX_LIMITS} limits by name`);
  for (const [, bucket] of entries)
    checkLimit(bucket);
  const quotas = entries.map(([name, bucket]) => (0, import_quota.quotaOf)(name, bucket));
  if (quotas.some(({ decay }) => decay === "smooth"))
    throw new import_errors.ValidationError("limits that are charged together fall in steps: use a short interval in place of smooth");
  return quotas;
}
function limitOf(taken) {
  return { status: taken.allowed ? "allowed" : "limited", ...taken };
}
function together(entries) {
  const each = entries.map(([, taken]) => taken);
  return {
    allowed: each.every(({ allowed }) => allowed),
    remaining: Math.min(...each.map(({ remaining }) => remaining)),
    retryAfter: Math.max(...each.map(({ retryAfter }) => retryAfter)),
    emptyIn: Math.max(...each.map(({ emptyIn }) => emptyIn)),
    limits: Object.fromEntries(entries)
  };
}
function createLimiter(options) {
  checkOptions(options);
  const link = new import_link.Link(options.client);
  const attempt = (0, import_outage.answeringOutages)(new import_deadline_runner.DeadlineRunner(link, options.deadline), options.whenUnavailable);
  const { prefix } = options;
  if (typeof prefix !== "string")
    throw new import_errors.ValidationError("prefix must be a string");
  const isJoint = "limits" in options && options.limits !== void 0;
  const quotas = Object.freeze(isJoint ? jointQuotas(options) : [(0, import_quota.quotaOf)("default", options)]);
  const smallest = quotas.reduce((least, quota) => quota.capacity < least.capacity ? quota : least);
  function keyOf(id, { name }) {
    if (typeof id !== "string")
      throw new import_errors.ValidationError("a limiter's id must be a string");
    return isJoint ? `${prefix}{id:${id}}:${name}` : prefix + id;
  }
  const countersOf = (id) => quotas.map((quota) => ({ ...quota, key: keyOf(id, quota) }));
  const read = (counters, sending) => Promise.all(counters.map(({ key }) => (0, import_define.execute)(link, import_counters.dc.info, [key], sending)));
  async function takeOne(id, amount, sending) {
    const { capacity, degradeRate, interval, decay } = smallest;
    const options2 = { capacity, degradeRate, interval, decay, amount };
    return limitOf(await (0, import_define.execute)(link, import_counters.dc.take, [keyOf(id, smallest), options2], sending));
  }
  async function takeAll(id, amount, sending) {
    const counters = countersOf(id);
    const buckets = counters.map(({ key, capacity, degradeRate, interval }) => ({
      key,
      capacity,
      degradeRate,
      interval
    }));
    const [{ allowed, retryAfter, refused }, infos] = await Promise.all([
      (0, import_define.execute)(link, import_counters.dc.mTake, [buckets, amount], sending),
      read(counters, sending)
    ]);
    const entries = counters.map((counter, i) => {
      const fits = !refused.some((key) => key.endsWith(`}:${counter.name}`));
      const state = (0, import_quota.standing)(counter, infos[i] ?? null, amount);
      return [counter.name, { ...state, allowed: fits, retryAfter: fits ? 0 : Math.min(state.retryAfter, retryAfter) }];
    });
    return limitOf({ ...together(entries), allowed, retryAfter });
  }
  async function peek(id, amount, sending) {
    const infos = await read(countersOf(id), sending);
    const stateOf = (quota, i) => (0, import_quota.standing)(quota, infos[i] ?? null, amount);
    return limitOf(isJoint ? together(quotas.map((quota, i) => [quota.name, stateOf(quota, i)])) : stateOf(smallest, 0));
  }
  async function giveBack(id, amount) {
    const counters = countersOf(id);
    const outcome = await attempt((sending) => Promise.all(counters.map(({ key }) => (0, import_define.execute)(link, import_counters.dc.decr, [key, amount], sending))));
    return Array.isArray(outcome);
  }
  const take = isJoint ? takeAll : takeOne;
  return {
    capacity: smallest.capacity,
    window: smallest.window,
    quotas,
    take: (id, ...amount) => attempt((sending) => take(id, amountOf(amount), sending)),
    peek: (id, ...amount) => attempt((sending) => peek(id, amountOf(amount), sending)),
    refund: async (id, ...amount) => giveBack(id, amountOf(amount, { signed: true })),
    // Unlike DEL, this needs no further right, and never removes a key that is not a counter.
    reset: (id) => giveBack(id, Number.MAX_VALUE)
  };
}
