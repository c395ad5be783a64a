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
  redisBackend: () => redisBackend
});
module.exports = __toCommonJS(stdin_exports);
var import_link = require("../../connections/link.js");
var import_errors = require("../../core/errors.js");
var import_options = require("../../core/options.js");
var import_reply_code = require("../../core/reply-code.js");
var import_complete = require("./complete.js");
var import_subscription = require("./subscription.js");
const WRITE = new import_link.Script(`
if ARGV[3] ~= '' and redis.call('GET', KEYS[2]) ~= ARGV[3] then return 0 end
if type(redis.pcall('PUBLISH', ARGV[1], ARGV[2])) == 'table' then
  return redis.error_reply('NOPERM the cache cannot announce a change: its user needs +publish and &' .. ARGV[1])
end
if ARGV[4] then redis.call('SET', KEYS[1], ARGV[4], 'PX', ARGV[5]) else redis.call('DEL', KEYS[1]) end
redis.call('DEL', KEYS[2])
return 1`);
const PROLONG = new import_link.Script(`
if redis.call('GET', KEYS[1]) ~= ARGV[1] then return 0 end
return redis.call('PEXPIRE', KEYS[1], ARGV[2])`);
const CLAIM = new import_link.Script(`
redis.call('SET', KEYS[1], ARGV[1], 'NX', 'PX', ARGV[2])
if redis.call('PTTL', KEYS[1]) < tonumber(ARGV[2]) then redis.call('PEXPIRE', KEYS[1], ARGV[2]) end
return redis.call('GET', KEYS[1])`);
const RIGHTS = new import_link.Script(`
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
const checkOptions = (0, import_options.optionCheck)("redisBackend", { name: true });
function asBuffer(bytes) {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}
function redisBackend(client, options = {}) {
  checkOptions(options);
  const { name = "cache" } = options;
  const link = new import_link.Link(client);
  if (/[{}]/.test(name))
    throw new import_errors.ValidationError("name must have no braces");
  const channel = link.fullName(`${name}:changes`);
  const entryOf = (key) => `${name}{:${key}}`;
  const leaseOf = (key) => `${entryOf(key)}:lease`;
  const write = (key, args, abortSignal) => link.run(WRITE, [entryOf(key), leaseOf(key)], [channel, key, ...args], abortSignal && { abortSignal });
  const prolong = (key, token, ttl) => link.run(PROLONG, [leaseOf(key)], [token, `${ttl}`]);
  const watch = (watcher) => (0, import_subscription.subscribe)(link, channel, watcher, (error) => {
    const advice = `the cache cannot hear of changes: its user needs +subscribe, +ping and &${channel}`;
    const isDenied = (0, import_reply_code.hasReplyCode)(error, "NOPERM");
    watcher.failed?.(isDenied ? new import_errors.CommandError("WEIR_DENIED", advice, { cause: error }) : error);
  });
  return (0, import_complete.keepsOrder)({
    get: (key) => {
      const entry = link.fullName(entryOf(key));
      return link.send(entry, ["GET", entry], UNTIMED);
    },
    set: async (key, value, ttl, signal) => void await write(key, ["", asBuffer(value), `${ttl}`], signal),
    delete: async (key, signal) => void await write(key, [""], signal),
    claim: (key, value, ttl) => link.run(CLAIM, [entryOf(key)], [asBuffer(value), `${ttl}`]),
    leases: {
      acquire: async (key, token, ttl) => await link.call("SET", leaseOf(key), token, "NX", "PX", `${ttl}`) !== null,
      extend: async (key, token, ttl) => void await prolong(key, token, ttl),
      release: async (key, token, entry) => await (entry ? write(key, [token, asBuffer(entry.value), `${entry.ttl}`]) : prolong(key, token, 0)) === 1
    },
    watch: link.canSubscribe ? watch : void 0,
    ping: async () => void await Promise.all([link.ping(), link.run(RIGHTS, [entryOf("health")], [channel])]),
    missedDeadline: () => link.lookAgain()
  });
}
