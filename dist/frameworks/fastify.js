// This file holds a store for @fastify/rate-limit, and a hook for a guard. The types are spelt out, so that none of Fastify's are needed.
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { asError, guarding, guardingCheck, remembering, } from "../guards/admission.js";
import { REFUSALS } from "../guards/headers.js";
import { hasGone } from "../guards/middleware.js";
import { connectionOf, failRequest, numberOf, STORE_OPTIONS, spanOf } from "./store.js";
import { Windows } from "./windows.js";
const checkStore = optionCheck("createFastifyStore", STORE_OPTIONS);
const checkHook = guardingCheck("guardHook");
/**
 * Returns a limit's name, which is the same in every process. A limit that `createRateLimit` or `rateLimit` made has only
 * its numbers to be known by.
 */
function nameOf({ routeInfo, max, timeWindow }) {
    if (!routeInfo)
        return "global";
    if (routeInfo.url !== undefined)
        return `${routeInfo.method}${routeInfo.url}`;
    return [max, timeWindow].map((value) => (typeof value === "number" ? value : "any")).join("-per-");
}
function answer(callback, work) {
    Promise.resolve()
        .then(work)
        .catch(failRequest)
        .then(({ hits, left }) => callback(null, { current: hits, ttl: left }), callback);
}
/** Makes the class for the plugin's `store`. In an outage a request fails with 503, unless the plugin has `skipOnError`. */
export function createFastifyStore(options) {
    checkStore(options);
    const connection = connectionOf(options);
    const uses = new Map();
    function windowsFor(settings) {
        // Escaped, a name has no bar, and no braces to put all its callers in one slot.
        const name = encodeURI(nameOf(settings));
        const use = (uses.get(name) ?? 0) + 1;
        uses.set(name, use);
        return new Windows({ ...connection, prefix: `${connection.prefix}${use > 1 ? `${use}^` : ""}${name}|` });
    }
    return class WeirStore {
        #windows;
        #penalty;
        #settings;
        constructor(settings) {
            this.#windows = windowsFor(settings);
            this.#penalty = settings.continueExceeding ? "restart" : settings.exponentialBackoff ? "double" : "none";
            this.#settings = settings;
        }
        incr(key, callback, timeWindow, max) {
            answer(callback, () => {
                // Before version 10, the plugin passes other arguments, and its maximum would be taken for milliseconds.
                const isFixed = typeof this.#settings.timeWindow === "number";
                if (isFixed && timeWindow !== this.#settings.timeWindow)
                    throw new ValidationError("this store needs @fastify/rate-limit 10 or later");
                // The plugin would let everything past a maximum that is not a number.
                const [length, most] = [spanOf(timeWindow, "timeWindow"), numberOf(Number(max), "max")];
                if (isFixed && this.#penalty === "none")
                    return this.#windows.hit(key, length);
                return this.#windows.hitWithPenalty(key, length, most, this.#penalty);
            });
        }
        read(key, callback) {
            answer(callback, () => this.#windows.read(key));
        }
        decr(key, callback) {
            answer(callback, () => this.#windows.refund(key));
        }
        child(settings) {
            return new WeirStore(settings);
        }
    };
}
/** Makes a hook for `onRequest`, or for `preHandler` if the input needs the body. */
export function guardHook(guard, options) {
    checkHook(options);
    const { judge, verdictOf } = remembering(guarding(guard, options));
    // The hook is not async, as Fastify goes on when a hook's promise settles, unless the refusal has been written in full by then.
    const hook = (request, reply, done) => {
        if (hasGone(request.raw))
            return void reply.raw.destroy();
        judge(request).then(({ refusal, headers }) => {
            if (!refusal)
                return done();
            if (reply.sent)
                return;
            reply.code(refusal);
            reply.headers(headers);
            reply.send(REFUSALS[refusal]);
        }, (error) => done(asError(error, "input")));
    };
    return Object.assign(hook, { verdictOf });
}
