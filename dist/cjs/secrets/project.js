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
  ProjectSecrets: () => ProjectSecrets,
  checkName: () => checkName,
  createSecrets: () => createSecrets
});
module.exports = __toCommonJS(stdin_exports);
var import_promises = require("node:timers/promises");
var import_link = require("../connections/link.js");
var import_deadline = require("../core/deadline.js");
var import_duration = require("../core/duration.js");
var import_errors = require("../core/errors.js");
var import_options = require("../core/options.js");
var import_pairs = require("../core/pairs.js");
var import_refreshing = require("../core/refreshing.js");
var import_records = require("./records.js");
var import_strength = require("./strength.js");
var import_tokens = require("./tokens.js");
var import_values = require("./values.js");
const checkProject = (0, import_options.optionCheck)("createSecrets", {
  client: true,
  project: true,
  environment: true,
  keys: true,
  token: true,
  ttl: true,
  stale: true,
  deadline: true
});
const checkSet = (0, import_options.optionCheck)("a secret's set", { ifVersion: true });
const NAME = /^[A-Za-z_][\w.-]{0,255}$/;
const KEPT_VERSIONS = 100;
const MAX_ATTEMPTS = 40;
const WRITE = new import_link.Script(`
for i = 1, #ARGV, 5 do
  if (redis.call('HGET', KEYS[1], ARGV[i]) or '') ~= ARGV[i + 1] then return 0 end
end
for i = 1, #ARGV, 5 do
  local history = KEYS[2 + (i - 1) / 5]
  redis.call('HSET', KEYS[1], ARGV[i], ARGV[i + 2])
  redis.call('HSET', history, ARGV[i + 3], ARGV[i + 4])
  redis.call('HDEL', history, string.format('%d', ARGV[i + 3] - ${KEPT_VERSIONS}))
end
return 1`);
const REPLACE_FIELD = new import_link.Script(`
if redis.call('HGET', KEYS[1], ARGV[1]) ~= ARGV[2] then return 0 end
redis.call('HSET', KEYS[1], ARGV[1], ARGV[3])
return 1`);
function checkName(name) {
  if (typeof name !== "string" || !NAME.test(name))
    throw new import_errors.ValidationError("a secret's name is a letter or _, and then up to 255 letters, digits, _ . or -");
}
function valuesOf(entries) {
  return new import_values.Expander(new Map([...new Map(entries)].filter((entry) => entry[1] !== null)));
}
function revealed(current) {
  return [...current].map(([name, { version }]) => [name, version.reveal()]);
}
class ProjectSecrets {
  #link;
  /** It is undefined for a service that has only a token. */
  #tokens;
  #keyring;
  #key;
  #deadline;
  #loaded;
  constructor(options) {
    const { client, project, environment, keys, ttl = "5min", stale = "1d", deadline = "5s" } = options;
    for (const [what, name] of Object.entries({ project, environment }))
      if (typeof name !== "string" || !/^[\w.-]{1,128}$/.test(name))
        throw new import_errors.ValidationError(`${what} must be 1 to 128 letters, digits, _ . or -`);
    this.#link = new import_link.Link(client);
    this.#key = `secrets:{${project}:${environment}}`;
    if (keys === void 0 && "token" in options)
      this.#keyring = (0, import_tokens.unwrapper)(options.token, this.#link, this.#key, this.#fields);
    else {
      if ("token" in options && options.token !== void 0)
        throw new import_errors.ValidationError("give keys or token, not both");
      const tokens = new import_tokens.Tokens((0, import_strength.readKeys)(keys), this.#link, this.#key, this.#fields);
      this.#tokens = tokens;
      this.#keyring = async () => tokens.keyring;
    }
    this.#deadline = (0, import_duration.milliseconds)(deadline, "deadline", 1, import_duration.LONGEST_TIMER);
    this.#loaded = new import_refreshing.Refreshing(async () => new import_values.Secrets(valuesOf(revealed(await this.#read(this.#key)))), (0, import_duration.milliseconds)(ttl, "ttl", 0), (0, import_duration.milliseconds)(stale, "stale", 0));
  }
  #historyKey(name) {
    checkName(name);
    return `${this.#key}:${name}`;
  }
  #seal(keyring, key, field, version) {
    const record = { version: version.version, at: version.at.getTime(), value: version.reveal() };
    return (0, import_records.sealRecord)(keyring, { key: this.#link.fullName(key), field }, record);
  }
  #fields = async (key) => {
    const reply = this.#link.call("HGETALL", key);
    const pairs = (0, import_pairs.pairsOf)(await (0, import_deadline.within)(this.#deadline, reply, () => this.#link.lookAgain()));
    return new Map(pairs.map(([field, sealed]) => [`${field}`, sealed]));
  };
  async #read(key) {
    const fields = await this.#fields(key);
    const keyring = await this.#keyring();
    return new Map([...fields].map(([field, sealed]) => {
      const { version, at, value } = (0, import_records.openRecord)(keyring, { key: this.#link.fullName(key), field }, sealed);
      return [field, { sealed, version: new import_values.Version(version, new Date(at), value) }];
    }));
  }
  /** Reading everything first also keeps a writer with the wrong key from adding what nobody else can open. */
  async #write(plan) {
    for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
      const current = await this.#read(this.#key);
      const planned = Object.entries(await plan(current));
      const keyring = await this.#keyring();
      const next = valuesOf([...revealed(current), ...planned]);
      const versions = [];
      const keys = [this.#key];
      const args = planned.flatMap(([name, value]) => {
        const history = this.#historyKey(name);
        checkValue(name, value, next);
        const old = current.get(name);
        const unchanged = (old?.version.reveal() ?? null) === value;
        const version = new import_values.Version((old?.version.version ?? 0) + (unchanged ? 0 : 1), /* @__PURE__ */ new Date(), value);
        versions.push([name, version.version]);
        if (unchanged)
          return [];
        keys.push(history);
        const number = `${version.version}`;
        return [
          name,
          old?.sealed ?? "",
          this.#seal(keyring, this.#key, name, version),
          number,
          this.#seal(keyring, history, number, version)
        ];
      });
      const written = !args.length || await this.#link.run(WRITE, keys, args).finally(() => this.#loaded.forget());
      if (written)
        return Object.fromEntries(versions);
      await (0, import_promises.setTimeout)(Math.random() * 5 * attempt);
    }
    throw new import_errors.ConflictError("other writers kept changing these secrets; try again");
  }
  load() {
    return this.#loaded.get();
  }
  /** Lists the latest version of each secret that is set, as it is now. */
  async list() {
    const entries = [...await this.#read(this.#key)].filter(([, { version }]) => !version.deleted);
    return new Map(entries.sort(([a], [b]) => a < b ? -1 : 1).map(([name, { version }]) => [name, version]));
  }
  /** Returns the new version. With `ifVersion`, 0 for a secret that was never set, it throws if that has been passed. */
  async set(name, value, options = {}) {
    checkSet(options);
    const { ifVersion } = options;
    return this.update(name, (_, version) => {
      if (ifVersion !== void 0 && version !== ifVersion)
        throw new import_errors.ConflictError(`${name} is at version ${version}, not ${ifVersion}`);
      return value;
    });
  }
  /** Sets all or none, and returns their versions. */
  setMany(values) {
    return this.#write(async () => values);
  }
  /** Stores what `change` makes of the raw value, or deletes it for null. It runs again if another writer comes between. */
  async update(name, change) {
    checkName(name);
    const versions = await this.#write(async (current) => {
      const old = current.get(name)?.version;
      return { [name]: await change(old?.reveal() ?? void 0, old?.version ?? 0) };
    });
    return versions[name];
  }
  /** Deletes a secret. Its history stays. */
  async delete(name) {
    await this.update(name, () => null);
  }
  /** Returns the last 100 versions, with the newest first. */
  async history(name) {
    const entries = await this.#read(this.#historyKey(name));
    return [...entries.values()].map(({ version }) => version).sort((a, b) => b.version - a.version);
  }
  /** Stores an earlier value, by default the one before the last, as a new version. */
  async rollback(name, to) {
    const history = await this.history(name);
    const found = to === void 0 ? history[1] : history.find(({ version }) => version === to);
    if (!found)
      throw new import_errors.MissingSecretError(`${name} has no ${to === void 0 ? "earlier version" : `version ${to}`}`);
    return this.update(name, () => found.reveal());
  }
  #needKeys(action) {
    if (!this.#tokens)
      throw new import_errors.ValidationError(`${action} needs the keys, and not a service token`);
    return this.#tokens;
  }
  /** Makes a token that a service can use in place of the keys. It is stored nowhere, so it cannot be shown again. */
  async createToken(name) {
    const tokens = this.#needKeys("making a token");
    if (!(await this.#read(this.#key)).size)
      throw new import_errors.MissingSecretError(`there are no secrets in ${this.#key}; check the names, or set a secret first`);
    return tokens.create(name);
  }
  async listTokens() {
    return this.#needKeys("listing tokens").list();
  }
  /** Stops a token from working. It cannot take back the keys or the secrets that its holder has read. */
  async revokeToken(name) {
    await this.#needKeys("revoking a token").revoke(name);
  }
  /** Gives the keys to every token. It then seals every value and its history with the first, and counts those that changed. */
  async rotate() {
    const tokens = this.#needKeys("rotating");
    const names = [...(await this.#read(this.#key)).keys()];
    await tokens.rotate();
    let changed = 0;
    for (const key of [this.#key, ...names.map((name) => this.#historyKey(name))])
      for (const [field, { sealed, version }] of await this.#read(key))
        if (!tokens.keyring.isCurrent(sealed))
          changed += await this.#link.run(REPLACE_FIELD, [key], [field, sealed, this.#seal(tokens.keyring, key, field, version)]);
    return changed;
  }
}
function checkValue(name, value, next) {
  if (value === null)
    return;
  if (typeof value !== "string")
    throw new import_errors.ValidationError(`the value of ${name} must be a string`);
  if (value.length > import_values.MAX_VALUE_LENGTH)
    throw new import_errors.LimitError(`the value of ${name} is more than 1 MiB`);
  try {
    next.expand(name);
  } catch (error) {
    if (!(error instanceof import_errors.MissingSecretError))
      throw error;
  }
}
function createSecrets(options) {
  checkProject(options);
  return new ProjectSecrets(options);
}
