// This is a storage for @nestjs/throttler. As in its own, each hit lasts for `ttl`, and a caller starts afresh after a block.
import { createHash } from "node:crypto";
import { execute } from "../commands/define.js";
import { policies } from "../commands/policies.js";
import { UnavailableError, ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { connectionOf, failRequest, numberOf, STORE_OPTIONS, spanOf } from "./store.js";
import { Windows } from "./windows.js";
const checkOptions = optionCheck("createNestStorage", { ...STORE_OPTIONS, whenUnavailable: true });
const seconds = (time) => Math.ceil(time / 1000);
/** Returns text that a subject's key holds as it is. Any other is hashed, so a key may be of any length. */
function idOf(name, key) {
    if (/^[\w.-]{1,64}$/.test(name) && /^[\w.:@/-]{1,256}$/.test(key))
        return `${name}:${key}`;
    return createHash("sha256")
        .update(JSON.stringify([name, key]))
        .digest("hex");
}
function policyOf(ttl, most, block) {
    const hits = `"hits":{"count":true,"within":"${ttl}ms","keep":["allow"]}`;
    const blocks = block ? `,"mark":"caller.blocked","reset":"caller.hits"` : "";
    return `{"policy":1,"input":{"id":"string"},"default":"allow",
"subjects":{"caller":{"by":"id","track":{${hits}},"marks":{"blocked":{"for":"${block || 1}ms"}}}},
"rules":[{"name":"blocked","if":"caller.blocked","then":"deny"},
{"name":"over","if":"caller.hits > ${most}","then":"deny"${blocks}}]}`;
}
/** Makes the value for the throttler's `storage`. */
export function createNestStorage(options) {
    checkOptions(options);
    const connection = connectionOf(options);
    const { link, prefix, sending } = connection;
    const { whenUnavailable } = options;
    if (whenUnavailable !== "allow" && whenUnavailable !== "deny")
        throw new ValidationError('whenUnavailable must be "allow" or "deny"');
    const windows = new Windows(connection);
    const name = link.fullName(`${prefix}hits`);
    const check = (id, policy) => {
        const keys = [`${name}:{caller:${id}}`];
        return execute(link, policies.resolve, [{ name, policy }, { id }, { keys, withValues: true }], sending);
    };
    async function count(id, ttl, limit, block) {
        // The throttler rounds a fraction down if it blocks, and up if not.
        const most = Math.min(Math.max(block ? Math.floor(limit) : Math.ceil(limit), 0), 2 ** 31 - 1);
        if (!ttl && most)
            return { totalHits: 1, timeToExpire: 0, isBlocked: false, timeToBlockExpire: 0 };
        // The policy alone decides. The reset time that the throttler shows is a fixed window's, whatever the hits do.
        const [{ action, retryAfter, values }, { left }] = await Promise.all([
            check(id, policyOf(ttl || 1, most, block)),
            windows.hit(`reset:{caller:${id}}`, ttl),
        ]);
        const isBlocked = action !== "allow";
        return {
            totalHits: isBlocked ? most + 1 : Number(values?.caller?.hits),
            timeToExpire: seconds(left),
            isBlocked,
            timeToBlockExpire: seconds(retryAfter < Infinity ? retryAfter : left),
        };
    }
    return {
        async increment(key, ttl, limit, blockDuration, throttler) {
            const [length, block] = [spanOf(ttl, "ttl"), spanOf(blockDuration, "blockDuration")];
            return count(idOf(throttler, key), length, numberOf(limit, "limit"), block).catch((error) => {
                if (whenUnavailable === "deny" || !(error instanceof UnavailableError))
                    failRequest(error);
                return { totalHits: 0, timeToExpire: seconds(length), isBlocked: false, timeToBlockExpire: 0 };
            });
        },
    };
}
