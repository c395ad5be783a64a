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
  Windows: () => Windows
});
module.exports = __toCommonJS(stdin_exports);
var import_counters = require("../commands/counters.js");
var import_define = require("../commands/define.js");
var import_link = require("../connections/link.js");
var import_duration = require("../core/duration.js");
var import_errors = require("../core/errors.js");
const ALL = 2 ** 40;
const NONE = { hits: 0, left: 0 };
const STANDING = `
local function standing()
  local info = redis.call('DC.INFO', KEYS[1])
  if not info then return 0, 0 end
  return tonumber(info[2]), info[10]
end`;
const REFUND = new import_link.Script(`${STANDING}
local level, left = standing()
if level < 1 then return {0, left} end
redis.call('DC.DECR', KEYS[1], level == 1 and '0.75' or '1')
return {level - 1, left}`);
const PENALISE = new import_link.Script(`${STANDING}
local function add(amount, length)
  return redis.call('DC.INCR', KEYS[1], 'AMOUNT', amount, 'DEGRADE_RATE', '${ALL}', 'INTERVAL', string.format('%.0fms', length))
end
local length, max, penalty = tonumber(ARGV[1]), tonumber(ARGV[2]), ARGV[3]
local hits = math.floor(tonumber(add(1, length)))
if hits == 1 or hits <= max or penalty == 'none' then return {hits, select(2, standing())} end
if penalty == 'double' then length = math.min(math.ceil(length * 2 ^ (hits - max - 1)), ${import_duration.LONGEST}) end
redis.call('DC.DECR', KEYS[1], '${ALL}')
add(hits, length)
return {hits, length}`);
class Windows {
  connection;
  constructor(connection) {
    this.connection = connection;
  }
  /** Counts a hit, with one command. A window that began with another length is rescaled. */
  async hit(key, length) {
    if (!length)
      return { hits: 1, left: 0 };
    const { link, prefix, sending } = this.connection;
    const bucket = { capacity: ALL, degradeRate: ALL, interval: length };
    const { remaining, emptyIn } = await (0, import_define.execute)(link, import_counters.dc.take, [prefix + key, bucket], sending);
    return { hits: Math.floor(ALL - remaining), left: emptyIn };
  }
  /** Counts a hit. A window keeps the length that it began with, but for the penalty. */
  async hitWithPenalty(key, length, max, penalty) {
    if (!length)
      return this.hit(key, length);
    return this.#run(PENALISE, key, [`${length}`, `${Math.min(Math.max(max, 0), ALL)}`, penalty]);
  }
  async read(key) {
    const { link, prefix, sending } = this.connection;
    const info = await (0, import_define.execute)(link, import_counters.dc.info, [prefix + key], sending);
    return info ? { hits: Math.floor(info.value), left: info.emptyIn } : NONE;
  }
  refund(key) {
    return this.#run(REFUND, key, []);
  }
  async reset(key) {
    const { link, prefix, sending } = this.connection;
    await (0, import_define.execute)(link, import_counters.dc.decr, [prefix + key, ALL], sending);
  }
  /** Resets every window, and leaves any key that is not a counter. */
  async resetAll() {
    const { link, prefix } = this.connection;
    const skipOthers = (error) => {
      if (!(error instanceof import_errors.CommandError && error.code === "WEIR_WRONG_TYPE"))
        throw error;
    };
    for await (const keys of link.scan(prefix))
      await Promise.all(keys.map((key) => (0, import_define.execute)(link, import_counters.dc.decr, [key, ALL]).catch(skipOthers)));
  }
  async #run(script, key, args) {
    const { link, prefix, sending } = this.connection;
    const [hits, left] = await link.run(script, [prefix + key], args, sending);
    return { hits, left };
  }
}
