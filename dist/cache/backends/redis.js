import { Link, Script } from "../../connections/link.js";
import { ValidationError } from "../../core/errors.js";
import { subscribe } from "./subscription.js";
/** KEYS are an entry and its lease. ARGV are the channel, the message, the lease's token or "", then any value and TTL. */
const WRITE = new Script(`
if ARGV[3] ~= '' and redis.call('GET', KEYS[2]) ~= ARGV[3] then return 0 end
if ARGV[4] then redis.call('SET', KEYS[1], ARGV[4], 'PX', ARGV[5]) else redis.call('DEL', KEYS[1]) end
redis.call('DEL', KEYS[2])
redis.call('PUBLISH', ARGV[1], ARGV[2])
return 1`);
/** A TTL of 0 ends it. */
const PROLONG = new Script(`
if redis.call('GET', KEYS[1]) ~= ARGV[1] then return 0 end
return redis.call('PEXPIRE', KEYS[1], ARGV[2])`);
const CLAIM = new Script(`
redis.call('SET', KEYS[1], ARGV[1], 'NX', 'PX', ARGV[2])
if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[2]) then redis.call('PEXPIRE', KEYS[1], ARGV[2]) end
return redis.call('GET', KEYS[1])`);
const UNTIMED = { timeout: 0 };
function asBuffer(bytes) {
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
/** On any Redis or Redis Cluster. `name` starts every key. */
export function redisBackend(client, { name = "cache" } = {}) {
    const link = new Link(client);
    if (/[{}]/.test(name))
        throw new ValidationError("name must have no braces");
    const channel = link.fullName(`${name}:changes`);
    // The hash tag puts an entry and its lease in one slot. The colon keeps it from being empty.
    const entryOf = (key) => `${name}{:${key}}`;
    const leaseOf = (key) => `${entryOf(key)}:lease`;
    const write = (key, token, ...entry) => link.run(WRITE, [entryOf(key), leaseOf(key)], [channel, key, token, ...entry]);
    const prolong = (key, token, ttl) => link.run(PROLONG, [leaseOf(key)], [token, `${ttl}`]);
    return {
        get: (key) => {
            const entry = link.fullName(entryOf(key));
            // The cache has its own deadline, and a read that is sent late does no harm.
            return link.send(entry, ["GET", entry], UNTIMED);
        },
        set: async (key, value, ttl) => void (await write(key, "", asBuffer(value), `${ttl}`)),
        delete: async (key) => void (await write(key, "")),
        claim: (key, value, ttl) => link.run(CLAIM, [entryOf(key)], [asBuffer(value), `${ttl}`]),
        leases: {
            acquire: async (key, token, ttl) => (await link.call("SET", leaseOf(key), token, "NX", "PX", `${ttl}`)) !== null,
            extend: async (key, token, ttl) => void (await prolong(key, token, ttl)),
            release: async (key, token, entry) => (await (entry ? write(key, token, asBuffer(entry.value), `${entry.ttl}`) : prolong(key, token, 0))) === 1,
        },
        watch: link.canSubscribe ? (watcher) => subscribe(link, channel, watcher) : undefined,
        ping: () => link.ping(),
    };
}
