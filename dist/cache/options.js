import { types } from "node:util";
import { LONGEST_TIMER, milliseconds } from "../core/duration.js";
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { isSlipFor } from "../core/spelling.js";
import { tagKey } from "./names.js";
import { checkBound } from "./policies/policy.js";
const PRODUCTION = { stale: "5min", jitter: 0.1 };
const NEVER = Number.POSITIVE_INFINITY;
const PRESETS = {
    minimal: { local: false, compressAbove: NEVER },
    production: PRODUCTION,
    // The length of compressed text says something of its content.
    secure: { ...PRODUCTION, compressAbove: NEVER },
};
export const DEFAULT_LIFETIME = { ttl: 3_600_000, stale: 0, jitter: 0, renew: false, tags: [] };
export const ENTRY_OPTIONS = {
    ttl: true,
    stale: true,
    jitter: true,
    renew: true,
    tags: true,
    timeout: true,
};
/** A name near `keys` may be something else, such as a function `key` or a store `keyv`, so its value must fit too. */
function meantToSeal(name, value, { keys }) {
    if (keys !== undefined)
        return undefined;
    if (value === "secure" && isSlipFor(name, "preset"))
        return "preset";
    const couldBeKeys = [value].flat().some((key) => typeof key === "string" || types.isUint8Array(key));
    return couldBeKeys && isSlipFor(name.replace(/^encryption_?/i, ""), "keys") ? "keys" : undefined;
}
const checkCache = optionCheck("createCache", {
    ...ENTRY_OPTIONS,
    client: true,
    backend: true,
    name: true,
    preset: true,
    keys: true,
    local: true,
    localTtl: true,
    serializer: true,
    compressAbove: true,
    deadline: true,
    lease: true,
    breaker: true,
    concurrency: true,
}, meantToSeal);
const checkBreaker = optionCheck("the cache's breaker", { failures: true, pause: true });
export function checkOptions(options) {
    checkCache(options);
    checkBreaker(options.breaker);
}
export function withPreset(options) {
    const { preset, keys, client, backend } = options;
    if (preset !== undefined && !Object.hasOwn(PRESETS, preset))
        throw new ValidationError("preset must be minimal, production or secure");
    if (preset === "secure" && keys === undefined)
        throw new ValidationError("the secure preset needs keys");
    if (client && backend)
        throw new ValidationError("give client or backend, not both");
    const given = Object.entries(options).filter(([, value]) => value !== undefined);
    return { ...(preset && PRESETS[preset]), ...Object.fromEntries(given) };
}
export function settingsOf({ deadline = "1s", lease = "10s", breaker = {}, concurrency = 32 }) {
    return {
        deadline: milliseconds(deadline, "deadline", 1, LONGEST_TIMER),
        lease: milliseconds(lease, "lease", 30, LONGEST_TIMER),
        failures: checkBound("breaker.failures", breaker.failures ?? 5),
        pause: milliseconds(breaker.pause ?? "2s", "breaker.pause"),
        concurrency: checkBound("concurrency", concurrency),
    };
}
/** Returns a call's lifetime. Tags add to the inherited ones, and other options replace theirs. */
export function lifetimeOf(base, options) {
    if (!options)
        return base;
    const { ttl = base.ttl, stale = base.stale, jitter = base.jitter, renew = base.renew, timeout = base.timeout, tags, } = options;
    if (!(jitter >= 0 && jitter < 1))
        throw new ValidationError("jitter must be at least 0, and below 1");
    if (tags !== undefined && !Array.isArray(tags))
        throw new ValidationError("tags must be a list of strings");
    return {
        ttl: milliseconds(ttl, "ttl"),
        stale: milliseconds(stale, "stale", 0),
        jitter,
        renew,
        tags: tags ? [...new Set([...base.tags, ...tags.map(tagKey)])] : base.tags,
        timeout: timeout === undefined ? undefined : milliseconds(timeout, "timeout", 1, LONGEST_TIMER),
    };
}
