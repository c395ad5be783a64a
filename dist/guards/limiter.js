import { BUCKET_OPTIONS, dc } from "../commands/counters.js";
import { execute } from "../commands/define.js";
import { DeadlineRunner } from "../connections/deadline-runner.js";
import { Link } from "../connections/link.js";
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { answeringOutages } from "./outage.js";
import { quotaOf, standing } from "./quota.js";
const checkOptions = optionCheck("createLimiter", {
    client: true,
    whenUnavailable: true,
    deadline: true,
    ...BUCKET_OPTIONS,
    prefix: true,
    limits: true,
});
const checkLimit = optionCheck("a limit of createLimiter", BUCKET_OPTIONS);
/** DC.MTAKE takes at most this many limits. */
const MAX_LIMITS = 64;
function amountOf(given, { signed = false } = {}) {
    if (!given.length)
        return 1;
    const [value] = given;
    const isNumeric = typeof value === "bigint" || (typeof value === "string" && /^[\d.e+-]+$/i.test(value));
    const amount = isNumeric ? Number(value) : value;
    if (typeof amount !== "number" || !Number.isFinite(amount))
        throw new ValidationError("amount must be a finite number; leave it out for 1");
    if (amount < 0 && !signed)
        throw new ValidationError("amount must not be negative");
    return amount;
}
function jointQuotas(options) {
    if ([options.capacity, options.degradeRate, options.interval, options.decay].some((value) => value !== undefined))
        throw new ValidationError("give either limits, or capacity, degradeRate, interval and decay, but not both");
    const entries = Object.entries(options.limits ?? {});
    if (!entries.length || entries.length > MAX_LIMITS || entries.some(([, bucket]) => !bucket))
        throw new ValidationError(`limits must be an object that gives the settings of 1 to ${MAX_LIMITS} limits by name`);
    for (const [, bucket] of entries)
        checkLimit(bucket);
    const quotas = entries.map(([name, bucket]) => quotaOf(name, bucket));
    if (quotas.some(({ decay }) => decay === "smooth"))
        throw new ValidationError("limits that are charged together fall in steps: use a short interval in place of smooth");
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
        limits: Object.fromEntries(entries),
    };
}
export function createLimiter(options) {
    checkOptions(options);
    const link = new Link(options.client);
    const attempt = answeringOutages(new DeadlineRunner(link, options.deadline), options.whenUnavailable);
    const { prefix } = options;
    if (typeof prefix !== "string")
        throw new ValidationError("prefix must be a string");
    const isJoint = "limits" in options && options.limits !== undefined;
    const quotas = Object.freeze(isJoint ? jointQuotas(options) : [quotaOf("default", options)]);
    const smallest = quotas.reduce((least, quota) => (quota.capacity < least.capacity ? quota : least));
    function keyOf(id, { name }) {
        if (typeof id !== "string")
            throw new ValidationError("a limiter's id must be a string");
        // The hash tag keeps an id's counters in one slot. An empty tag is no tag, so it never starts with the id.
        return isJoint ? `${prefix}{id:${id}}:${name}` : prefix + id;
    }
    const countersOf = (id) => quotas.map((quota) => ({ ...quota, key: keyOf(id, quota) }));
    const read = (counters, sending) => Promise.all(counters.map(({ key }) => execute(link, dc.info, [key], sending)));
    async function takeOne(id, amount, sending) {
        const { capacity, degradeRate, interval, decay } = smallest;
        const options = { capacity, degradeRate, interval, decay, amount };
        return limitOf(await execute(link, dc.take, [keyOf(id, smallest), options], sending));
    }
    async function takeAll(id, amount, sending) {
        const counters = countersOf(id);
        const buckets = counters.map(({ key, capacity, degradeRate, interval }) => ({
            key,
            capacity,
            degradeRate,
            interval,
        }));
        // DC.MTAKE alone decides. The reads that follow it in the same round trip only tell what remains.
        const [{ allowed, retryAfter, refused }, infos] = await Promise.all([
            execute(link, dc.mTake, [buckets, amount], sending),
            read(counters, sending),
        ]);
        const entries = counters.map((counter, i) => {
            const fits = !refused.some((key) => key.endsWith(`}:${counter.name}`));
            const state = standing(counter, infos[i] ?? null, amount);
            return [counter.name, { ...state, allowed: fits, retryAfter: fits ? 0 : Math.min(state.retryAfter, retryAfter) }];
        });
        return limitOf({ ...together(entries), allowed, retryAfter });
    }
    async function peek(id, amount, sending) {
        const infos = await read(countersOf(id), sending);
        const stateOf = (quota, i) => standing(quota, infos[i] ?? null, amount);
        return limitOf(isJoint ? together(quotas.map((quota, i) => [quota.name, stateOf(quota, i)])) : stateOf(smallest, 0));
    }
    async function giveBack(id, amount) {
        const counters = countersOf(id);
        const outcome = await attempt((sending) => Promise.all(counters.map(({ key }) => execute(link, dc.decr, [key, amount], sending))));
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
        reset: (id) => giveBack(id, Number.MAX_VALUE),
    };
}
