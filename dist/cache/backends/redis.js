import { Link, Script } from "../../connections/link.js";
import { CommandError, ValidationError } from "../../core/errors.js";
import { optionCheck } from "../../core/options.js";
import { hasReplyCode } from "../../core/reply-code.js";
import { keepsOrder } from "./complete.js";
import { subscribe } from "./subscription.js";
/**
 * KEYS are an entry and its lease. ARGV are the channel, the message, the lease's token or "", then any value and TTL.
 * It announces first, since Redis does not undo a script that fails.
 */
const WRITE = new Script(`
if ARGV[3] ~= '' and redis.call('GET', KEYS[2]) ~= ARGV[3] then return 0 end
if type(redis.pcall('PUBLISH', ARGV[1], ARGV[2])) == 'table' then
  return redis.error_reply('NOPERM the cache cannot announce a change: its user needs +publish and &' .. ARGV[1])
end
if ARGV[4] then redis.call('SET', KEYS[1], ARGV[4], 'PX', ARGV[5]) else redis.call('DEL', KEYS[1]) end
redis.call('DEL', KEYS[2])
return 1`);
/** A TTL of 0 ends it. */
const PROLONG = new Script(`
if redis.call('GET', KEYS[1]) ~= ARGV[1] then return 0 end
return redis.call('PEXPIRE', KEYS[1], ARGV[2])`);
const CLAIM = new Script(`
redis.call('SET', KEYS[1], ARGV[1], 'NX', 'PX', ARGV[2])
if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[2]) then redis.call('PEXPIRE', KEYS[1], ARGV[2]) end
return redis.call('GET', KEYS[1])`);
/** Tries each command of the other scripts, on a key that does not exist. Versions of Redis word a denial differently. */
const RIGHTS = new Script(`
local key, channel = KEYS[1], ARGV[1]
local commands = {{'get', key}, {'set', key, '', 'XX'}, {'del', key}, {'pttl', key}, {'pexpire', key, 1}, {'publish', channel, ''}}
for _, command in ipairs(commands) do
  local reply = redis.pcall(unpack(command))
  local failure = type(reply) == 'table' and reply.err or ''
  if failure:find('user executing the script') or failure:find('ACL failure') then
    local rights = command[1] == 'publish' and 'publish and &' .. channel or command[1]
    return redis.error_reply("NOPERM the cache's user needs +" .. rights)
  end
end`);
const UNTIMED = { timeout: 0 };
const checkOptions = optionCheck("redisBackend", { name: true });
function asBuffer(bytes) {
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
/** Makes a backend on any Redis or Redis Cluster. `name` starts every key. */
export function redisBackend(client, options = {}) {
    checkOptions(options);
    const { name = "cache" } = options;
    const link = new Link(client);
    if (/[{}]/.test(name))
        throw new ValidationError("name must have no braces");
    const channel = link.fullName(`${name}:changes`);
    // The hash tag puts an entry and its lease in one slot. The colon keeps it from being empty.
    const entryOf = (key) => `${name}{:${key}}`;
    const leaseOf = (key) => `${entryOf(key)}:lease`;
    const write = (key, args, abortSignal) => link.run(WRITE, [entryOf(key), leaseOf(key)], [channel, key, ...args], abortSignal && { abortSignal });
    const prolong = (key, token, ttl) => link.run(PROLONG, [leaseOf(key)], [token, `${ttl}`]);
    const watch = (watcher) => subscribe(link, channel, watcher, (error) => {
        const advice = `the cache cannot hear of changes: its user needs +subscribe, +ping and &${channel}`;
        const isDenied = hasReplyCode(error, "NOPERM");
        watcher.failed?.(isDenied ? new CommandError("WEIR_DENIED", advice, { cause: error }) : error);
    });
    return keepsOrder({
        get: (key) => {
            const entry = link.fullName(entryOf(key));
            // The cache has its own deadline, and a read that is sent late does no harm.
            return link.send(entry, ["GET", entry], UNTIMED);
        },
        set: async (key, value, ttl, signal) => void (await write(key, ["", asBuffer(value), `${ttl}`], signal)),
        delete: async (key, signal) => void (await write(key, [""], signal)),
        claim: (key, value, ttl) => link.run(CLAIM, [entryOf(key)], [asBuffer(value), `${ttl}`]),
        leases: {
            acquire: async (key, token, ttl) => (await link.call("SET", leaseOf(key), token, "NX", "PX", `${ttl}`)) !== null,
            extend: async (key, token, ttl) => void (await prolong(key, token, ttl)),
            release: async (key, token, entry) => (await (entry ? write(key, [token, asBuffer(entry.value), `${entry.ttl}`]) : prolong(key, token, 0))) === 1,
        },
        watch: link.canSubscribe ? watch : undefined,
        ping: async () => void (await Promise.all([link.ping(), link.run(RIGHTS, [entryOf("health")], [channel])])),
        missedDeadline: () => link.lookAgain(),
    });
}
