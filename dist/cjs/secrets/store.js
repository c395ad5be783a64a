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
  createStore: () => createStore
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_link = require("../connections/link.js");
var import_duration = require("../core/duration.js");
var import_errors = require("../core/errors.js");
var import_json = require("../core/json.js");
var import_options = require("../core/options.js");
var import_pairs = require("../core/pairs.js");
var import_envelope = require("./envelope.js");
var import_reseal = require("./reseal.js");
var import_secure_store = require("./secure-store.js");
var import_strength = require("./strength.js");
const checkStore = (0, import_options.optionCheck)("createStore", {
  client: true,
  name: true,
  keys: true,
  ttl: true,
  cipher: true,
  secureStore: true
});
const checkSave = (0, import_options.optionCheck)("save", { ttl: true });
const checkRotate = (0, import_options.optionCheck)("rotate", { namespaces: true });
const WITHDRAW = new import_link.Script("if redis.call('GET', KEYS[1]) == ARGV[1] then redis.call('DEL', KEYS[1]) end");
function checked(text, what) {
  if (typeof text !== "string" || /\p{Cs}/u.test(text))
    throw new import_errors.ValidationError(`${what} must be a valid string`);
  return text;
}
function createStore(options) {
  checkStore(options);
  const { name, secureStore } = options;
  if (!checked(name, "name") || name.includes(":@"))
    throw new import_errors.ValidationError('name must not be empty or hold ":@"');
  if (options.ttl !== void 0)
    (0, import_duration.milliseconds)(options.ttl, "ttl");
  const link = new import_link.Link(options.client);
  const keys = (0, import_strength.readKeys)(options.keys);
  const keyring = new import_envelope.Keyring(keys, options.cipher);
  const seal = (text, entry) => keyring.seal(text, { key: link.fullName(entry) });
  const open = (stored, entry) => keyring.open(stored, { key: link.fullName(entry) });
  const startOf = (namespace) => `${name}:@${encodeURIComponent(namespace)}:`;
  function namespaceOf(namespace) {
    const start = startOf(namespace);
    const earlier = (0, import_secure_store.earlierHash)(name, namespace);
    const digestOf = (key) => (0, import_node_crypto.hash)("sha256", checked(key, "a key"));
    return {
      async save(key, value, how = {}) {
        checkSave(how);
        const { ttl = options.ttl } = how;
        const digest = digestOf(key);
        const expiry = ttl === void 0 ? [] : ["PX", `${(0, import_duration.milliseconds)(ttl, "ttl")}`];
        await link.call("SET", start + digest, seal((0, import_json.stringify)(value, "the value"), start + digest), ...expiry);
        if (secureStore)
          await link.call("HDEL", earlier, digest);
      },
      async get(key) {
        const digest = digestOf(key);
        const old = secureStore ? await link.call("HGET", earlier, digest) : null;
        const stored = await link.call("GET", start + digest);
        if (stored)
          return JSON.parse(open(stored, start + digest).toString());
        return old && JSON.parse((0, import_secure_store.openEarlier)(old, keys));
      },
      async delete(key) {
        const digest = digestOf(key);
        const old = secureStore ? await link.call("HDEL", earlier, digest) : 0;
        return old + await link.call("DEL", start + digest) > 0;
      }
    };
  }
  async function moveEarlier(namespace, digest, stored) {
    const [earlier, entry] = [(0, import_secure_store.earlierHash)(name, namespace), startOf(namespace) + digest];
    const sealed = seal((0, import_secure_store.openEarlier)(stored, keys), entry);
    const ttl = await link.call("PTTL", earlier);
    const written = await link.call("SET", entry, sealed, "NX", ...ttl > 0 ? ["PX", `${ttl}`] : []);
    if (await link.call("HDEL", earlier, digest))
      return 1;
    if (written)
      await link.run(WITHDRAW, [entry], [sealed]);
    return 0;
  }
  async function rotate(how = {}) {
    checkRotate(how);
    const { namespaces = [] } = how;
    const rotation = { changed: 0, failed: [] };
    for await (const entries of link.scan(`${name}:@`))
      await Promise.all(entries.map((entry) => (0, import_reseal.tally)(rotation, entry, (0, import_reseal.resealString)(link, keyring, entry))));
    for (const namespace of secureStore ? ["", ...namespaces] : []) {
      const earlier = (0, import_secure_store.earlierHash)(name, namespace);
      let cursor = "0";
      do {
        const [next, flat] = await link.call("HSCAN", earlier, cursor, "COUNT", "200");
        cursor = next.toString();
        await Promise.all((0, import_pairs.pairsOf)(flat).map(([digest, stored]) => (0, import_reseal.tally)(rotation, earlier, moveEarlier(namespace, `${digest}`, stored))));
      } while (cursor !== "0");
    }
    return rotation;
  }
  return {
    ...namespaceOf(""),
    namespace(inner) {
      if (!checked(inner, "a namespace's name"))
        throw new import_errors.ValidationError("a namespace needs a name");
      return namespaceOf(inner);
    },
    rotate
  };
}
