// This file says what a limiter's answer or a guard's verdict means in HTTP. Nothing here knows of a server or a framework.
import { refillIn } from "./quota.js";
/** This is all that a refused caller is told, so no rule or action is shown. */
export const REFUSALS = { 429: "Too Many Requests\n", 503: "Service Unavailable\n" };
const outage = (passes) => passes ? { headers: {} } : { refusal: 503, headers: { "Retry-After": "1" } };
/** A structured field's integer has at most 15 digits. */
const whole = (value) => Math.min(Math.floor(value), 999_999_999_999_999);
const seconds = (time) => whole(Math.ceil(time / 1000));
function itemsOf(limiter, limit, name) {
    const { capacity, window, quotas } = limiter;
    if (!quotas)
        return [{ name: name ?? "default", capacity, window, remaining: limit.remaining, refill: limit.emptyIn }];
    const nameOf = (quota) => (name && limit.limits ? `${name}-${quota.name}` : (name ?? quota.name));
    return quotas.map((quota) => {
        const taken = limit.limits?.[quota.name] ?? limit;
        return { ...quota, name: nameOf(quota), remaining: taken.remaining, refill: refillIn(quota, taken) };
    });
}
function unusedName(name, list) {
    let quoted = `"${name}"`;
    for (let n = 2; list.some((item) => item.includes(quoted)); n++)
        quoted = `"${name}-${n}"`;
    return quoted;
}
export function answerFor(limiter, limit, { name, existing } = {}) {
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
export function answerForVerdict({ retryAfter, unavailable }, passes) {
    if (unavailable)
        return outage(passes);
    if (passes)
        return { headers: {} };
    const hasWait = retryAfter > 0 && retryAfter < Infinity;
    return { refusal: 429, headers: hasWait ? { "Retry-After": `${seconds(retryAfter)}` } : {} };
}
