// This is a store for express-rate-limit. The types are spelt out here, so that none of that package's are needed.
import { UnavailableError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { connectionOf, failRequest, STORE_OPTIONS, spanOf } from "./store.js";
import { Windows } from "./windows.js";
const checkOptions = optionCheck("createExpressStore", STORE_OPTIONS);
const hitsOf = ({ hits, left }) => ({ totalHits: hits, resetTime: new Date(Date.now() + left) });
/** Makes the store. In an outage a request fails with 503, unless the limiter has `passOnStoreError`. */
export function createExpressStore(options) {
    checkOptions(options);
    const connection = connectionOf(options);
    // With a word of its own, `resetAll` of "api:" spares a limiter at "api:login:".
    const windows = new Windows({ ...connection, prefix: `${connection.prefix}hits:` });
    let windowMs = Number.NaN;
    return {
        prefix: connection.prefix,
        localKeys: false,
        init(settings) {
            windowMs = settings.windowMs;
        },
        async get(key) {
            const window = await windows.read(key);
            return window.left ? hitsOf(window) : undefined;
        },
        increment: async (key) => hitsOf(await windows.hit(key, spanOf(windowMs, "windowMs")).catch(failRequest)),
        async decrement(key) {
            // It runs after the response, where a rejection may have no handler. A lost refund only leaves the count high.
            await windows.refund(key).catch((error) => {
                if (!(error instanceof UnavailableError))
                    throw error;
            });
        },
        resetKey: (key) => windows.reset(key),
        resetAll: () => windows.resetAll(),
    };
}
