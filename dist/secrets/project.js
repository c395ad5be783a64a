// This file keeps the secrets of one project and environment, as docs/formats.md lays them out.
import { setTimeout as sleep } from "node:timers/promises";
import { Link, Script } from "../connections/link.js";
import { within } from "../core/deadline.js";
import { LONGEST_TIMER, milliseconds } from "../core/duration.js";
import { ConflictError, LimitError, MissingSecretError, ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { pairsOf } from "../core/pairs.js";
import { Refreshing } from "../core/refreshing.js";
import { openRecord, sealRecord } from "./records.js";
import { readKeys } from "./strength.js";
import { Tokens, unwrapper } from "./tokens.js";
import { Expander, MAX_VALUE_LENGTH, Secrets, Version } from "./values.js";
const checkProject = optionCheck("createSecrets", {
    client: true,
    project: true,
    environment: true,
    keys: true,
    token: true,
    ttl: true,
    stale: true,
    deadline: true,
});
const checkSet = optionCheck("a secret's set", { ifVersion: true });
const NAME = /^[A-Za-z_][\w.-]{0,255}$/;
const KEPT_VERSIONS = 100;
const MAX_ATTEMPTS = 40;
/** ARGV has, for each secret: its name, its envelope as it was read, its new one, its version, and that for the history. */
const WRITE = new Script(`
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
const REPLACE_FIELD = new Script(`
if redis.call('HGET', KEYS[1], ARGV[1]) ~= ARGV[2] then return 0 end
redis.call('HSET', KEYS[1], ARGV[1], ARGV[3])
return 1`);
export function checkName(name) {
    // A bad name is not quoted, as it may be a value in the wrong place.
    if (typeof name !== "string" || !NAME.test(name))
        throw new ValidationError("a secret's name is a letter or _, and then up to 255 letters, digits, _ . or -");
}
function valuesOf(entries) {
    return new Expander(new Map([...new Map(entries)].filter((entry) => entry[1] !== null)));
}
function revealed(current) {
    return [...current].map(([name, { version }]) => [name, version.reveal()]);
}
/** Reads and writes the secrets of one project and environment. */
export class ProjectSecrets {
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
                throw new ValidationError(`${what} must be 1 to 128 letters, digits, _ . or -`);
        this.#link = new Link(client);
        this.#key = `secrets:{${project}:${environment}}`;
        if (keys === undefined && "token" in options)
            this.#keyring = unwrapper(options.token, this.#link, this.#key, this.#fields);
        else {
            if ("token" in options && options.token !== undefined)
                throw new ValidationError("give keys or token, not both");
            const tokens = new Tokens(readKeys(keys), this.#link, this.#key, this.#fields);
            this.#tokens = tokens;
            this.#keyring = async () => tokens.keyring;
        }
        this.#deadline = milliseconds(deadline, "deadline", 1, LONGEST_TIMER);
        this.#loaded = new Refreshing(async () => new Secrets(valuesOf(revealed(await this.#read(this.#key)))), milliseconds(ttl, "ttl", 0), milliseconds(stale, "stale", 0));
    }
    #historyKey(name) {
        checkName(name);
        return `${this.#key}:${name}`;
    }
    #seal(keyring, key, field, version) {
        const record = { version: version.version, at: version.at.getTime(), value: version.reveal() };
        return sealRecord(keyring, { key: this.#link.fullName(key), field }, record);
    }
    #fields = async (key) => {
        const reply = this.#link.call("HGETALL", key);
        const pairs = pairsOf(await within(this.#deadline, reply, () => this.#link.lookAgain()));
        return new Map(pairs.map(([field, sealed]) => [`${field}`, sealed]));
    };
    async #read(key) {
        const fields = await this.#fields(key);
        // A rotation reaches the tokens before the values, so a token that is read second has the keys of all that was read first.
        const keyring = await this.#keyring();
        return new Map([...fields].map(([field, sealed]) => {
            const { version, at, value } = openRecord(keyring, { key: this.#link.fullName(key), field }, sealed);
            return [field, { sealed, version: new Version(version, new Date(at), value) }];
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
                const version = new Version((old?.version.version ?? 0) + (unchanged ? 0 : 1), new Date(), value);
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
                    this.#seal(keyring, history, number, version),
                ];
            });
            const written = !args.length || (await this.#link.run(WRITE, keys, args).finally(() => this.#loaded.forget()));
            if (written)
                return Object.fromEntries(versions);
            await sleep(Math.random() * 5 * attempt);
        }
        throw new ConflictError("other writers kept changing these secrets; try again");
    }
    load() {
        return this.#loaded.get();
    }
    /** Lists the latest version of each secret that is set, as it is now. */
    async list() {
        const entries = [...(await this.#read(this.#key))].filter(([, { version }]) => !version.deleted);
        return new Map(entries.sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, { version }]) => [name, version]));
    }
    /** Returns the new version. With `ifVersion`, 0 for a secret that was never set, it throws if that has been passed. */
    async set(name, value, options = {}) {
        checkSet(options);
        const { ifVersion } = options;
        return this.update(name, (_, version) => {
            if (ifVersion !== undefined && version !== ifVersion)
                throw new ConflictError(`${name} is at version ${version}, not ${ifVersion}`);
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
            return { [name]: await change(old?.reveal() ?? undefined, old?.version ?? 0) };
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
        const found = to === undefined ? history[1] : history.find(({ version }) => version === to);
        if (!found)
            throw new MissingSecretError(`${name} has no ${to === undefined ? "earlier version" : `version ${to}`}`);
        return this.update(name, () => found.reveal());
    }
    #needKeys(action) {
        if (!this.#tokens)
            throw new ValidationError(`${action} needs the keys, and not a service token`);
        return this.#tokens;
    }
    /** Makes a token that a service can use in place of the keys. It is stored nowhere, so it cannot be shown again. */
    async createToken(name) {
        const tokens = this.#needKeys("making a token");
        // Opening the secrets is what shows that these are the right keys.
        if (!(await this.#read(this.#key)).size)
            throw new MissingSecretError(`there are no secrets in ${this.#key}; check the names, or set a secret first`);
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
        throw new ValidationError(`the value of ${name} must be a string`);
    if (value.length > MAX_VALUE_LENGTH)
        throw new LimitError(`the value of ${name} is more than 1 MiB`);
    try {
        next.expand(name);
    }
    catch (error) {
        // What it refers to may be set later.
        if (!(error instanceof MissingSecretError))
            throw error;
    }
}
export function createSecrets(options) {
    checkProject(options);
    return new ProjectSecrets(options);
}
