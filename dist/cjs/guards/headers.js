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
  REFUSALS: () => REFUSALS,
  answerFor: () => answerFor,
  answerForVerdict: () => answerForVerdict
});
module.exports = __toCommonJS(stdin_exports);
var import_quota = require("./quota.js");
const REFUSALS = { 429: "Too Many Requests\n", 503: "Service Unavailable\n" };
const outage = (passes) => passes ? { headers: {} } : { refusal: 503, headers: { "Retry-After": "1" } };
const whole = (value) => Math.min(Math.floor(value), 999999999999999);
const seconds = (time) => whole(Math.ceil(time / 1e3));
function itemsOf(limiter, limit, name) {
  const { capacity, window, quotas } = limiter;
  if (!quotas)
    return [{ name: name ?? "default", capacity, window, remaining: limit.remaining, refill: limit.emptyIn }];
  const nameOf = (quota) => name && limit.limits ? `${name}-${quota.name}` : name ?? quota.name;
  return quotas.map((quota) => {
    const taken = limit.limits?.[quota.name] ?? limit;
    return { ...quota, name: nameOf(quota), remaining: taken.remaining, refill: (0, import_quota.refillIn)(quota, taken) };
  });
}
function unusedName(name, list) {
  let quoted = `"${name}"`;
  for (let n = 2; list.some((item) => item.includes(quoted)); n++)
    quoted = `"${name}-${n}"`;
  return quoted;
}
function answerFor(limiter, limit, { name, existing } = {}) {
  if (limit.status === "unavailable")
    return outage(limit.allowed);
  const listOf = (header) => [existing?.(header) ?? ""].filter(Boolean);
  const [policies, states] = [listOf("RateLimit-Policy"), listOf("RateLimit")];
  for (const { capacity, window, remaining, refill, ...item } of itemsOf(limiter, limit, name)) {
    const label = unusedName(item.name, policies);
    policies.push(`${label};q=${whole(capacity)}${window > 0 && window < Infinity ? `;w=${seconds(window)}` : ""}`);
    states.push(`${label};r=${whole(remaining)}${refill < Infinity ? `;t=${seconds(refill)}` : ""}`);
  }
  const headers = { "RateLimit-Policy": policies.join(", "), RateLimit: states.join(", ") };
  if (limit.allowed)
    return { headers };
  if (limit.retryAfter < Infinity)
    headers["Retry-After"] = `${seconds(limit.retryAfter)}`;
  return { refusal: 429, headers };
}
function answerForVerdict({ retryAfter, unavailable }, passes) {
  if (unavailable)
    return outage(passes);
  if (passes)
    return { headers: {} };
  const hasWait = retryAfter > 0 && retryAfter < Infinity;
  return { refusal: 429, headers: hasWait ? { "Retry-After": `${seconds(retryAfter)}` } : {} };
}
