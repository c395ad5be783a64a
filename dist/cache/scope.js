// This file holds what the cache and its namespaces share: reading, writing and loading under one path.
var _a;
import { within } from "../core/deadline.js";
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { checkName, keyOfArguments, namespaceKey, pathWithin, tagKey } from "./names.js";
import { ENTRY_OPTIONS, lifetimeOf } from "./options.js";
import { hasTags, isFresh } from "./storage.js";
/** Beyond this many wrapped functions, the oldest are no longer checked against. */
const MOST_OWNERS = 100_000;
const entryCheck = (method) => optionCheck(`cache.${method}`, ENTRY_OPTIONS);
const checkGetOrSet = entryCheck("getOrSet");
const checkGet = entryCheck("get");
const checkSet = entryCheck("set");
const checkNamespace = entryCheck("namespace");
const checkWrap = optionCheck("cache.wrap", { ...ENTRY_OPTIONS, name: true, key: true });
/** Reads, writes and loads the entries under one path. */
export class Scope {
    #parts;
    #path;
    #start;
    #lifetime;
    constructor(parts, path, lifetime) {
        this.#parts = parts;
        this.#path = path;
        this.#start = `${path}:`;
        this.#lifetime = lifetime;
    }
    #keyOf(name) {
        return this.#start + checkName(name, "a key");
    }
    /** Returns whether the entry answers the call. With no loader, a stale one does not. */
    #serves(key, entry, now, tier, loader, options) {
        const left = entry.freshUntil - now;
        if (left <= 0 && !loader)
            return false;
        if (!hasTags(entry, (options?.tags ? lifetimeOf(this.#lifetime, options) : this.#lifetime).tags))
            return false;
        this.#parts.monitor.hit(key, tier, left <= 0);
        if (left <= 0 || ((options?.renew ?? this.#lifetime.renew) && left < entry.ttl / 2))
            this.#parts.loading.refresh(key, entry, left <= 0 ? loader : undefined, lifetimeOf(this.#lifetime, options));
        return true;
    }
    #fetchOrLoad(key, loader, lifetime, options) {
        const { storage, loading, monitor } = this.#parts;
        const load = (unaided) => {
            monitor.count("misses", "miss", key);
            return loading.load(key, loader, lifetime, unaided);
        };
        return storage.read(key).then((entry) => entry && this.#serves(key, entry, Date.now(), "backend", loader, options) ? entry.value : load(false), () => load(true));
    }
    /** Returns the cached value, or else what the loader gives, which runs once for all callers. Do not change the value. */
    async getOrSet(name, loader, options) {
        checkGetOrSet(options);
        const key = this.#keyOf(name);
        if (typeof loader !== "function")
            throw new ValidationError("the loader must be a function");
        const now = Date.now();
        const entry = this.#parts.storage.recall(key, now);
        if (entry && this.#serves(key, entry, now, "local", loader, options))
            return entry.value;
        const lifetime = lifetimeOf(this.#lifetime, options);
        const value = this.#fetchOrLoad(key, loader, lifetime, options);
        return await (lifetime.timeout ? within(lifetime.timeout, value) : value);
    }
    /** Returns a value, or undefined if it is missing or stale, or the backend fails. */
    async get(name, options) {
        checkGet(options);
        const key = this.#keyOf(name);
        const { storage, monitor } = this.#parts;
        const now = Date.now();
        const held = storage.recall(key, now);
        if (held && this.#serves(key, held, now, "local", undefined, options))
            return held.value;
        const entry = await storage.read(key).catch(() => undefined);
        if (entry && this.#serves(key, entry, Date.now(), "backend", undefined, options))
            return entry.value;
        monitor.count("misses", "miss", key);
        return undefined;
    }
    async has(name) {
        const key = this.#keyOf(name);
        const { storage } = this.#parts;
        const counts = (entry) => isFresh(entry) && hasTags(entry, this.#lifetime.tags);
        return counts(storage.recall(key, Date.now())) || storage.read(key).then(counts, () => false);
    }
    /** This and the deletes reject if the backend fails. */
    async set(name, value, options) {
        checkSet(options);
        const key = this.#keyOf(name);
        const lifetime = lifetimeOf(this.#lifetime, options);
        const { storage, loading } = this.#parts;
        loading.forget(key);
        await storage.write(key, value, lifetime);
    }
    async delete(name) {
        const key = this.#keyOf(name);
        this.#parts.loading.forget(key);
        await this.#parts.storage.delete(key);
    }
    /** Voids every entry that has the tag, in any namespace. */
    async deleteTag(tag) {
        await this.#parts.storage.delete(tagKey(tag));
    }
    namespace(name, defaults) {
        checkNamespace(defaults);
        return this.#namespace(name, defaults);
    }
    #namespace(name, defaults) {
        const path = pathWithin(this.#path, name);
        const lifetime = lifetimeOf(this.#lifetime, defaults);
        const key = namespaceKey(path);
        const scope = new _a(this.#parts, path, { ...lifetime, tags: [...lifetime.tags, key] });
        return Object.assign(scope, { clear: () => this.#parts.storage.delete(key) });
    }
    /**
     * Returns a function's name, which is the same in every process that has the same code. Closures that share their source
     * cannot be told apart.
     */
    #nameOf(work) {
        if (String(work).endsWith("[native code] }"))
            throw new ValidationError("this function's source does not tell it from others; give the name option");
        return `${work.name}-${keyOfArguments([String(work)]).slice(0, 12)}`;
    }
    #own(name, work, isNamed) {
        const { owners } = this.#parts;
        const path = pathWithin(this.#path, name);
        if ((owners.get(path) ?? work) !== work)
            throw new ValidationError(isNamed
                ? `another function is wrapped as ${JSON.stringify(name)}; wrap each function once, under a name of its own`
                : "this function's source does not tell it from others; give the name option");
        owners.set(path, work);
        if (owners.size > MOST_OWNERS)
            owners.delete(owners.keys().next().value);
    }
    wrap(work, options = {}) {
        checkWrap(options);
        const { name = this.#nameOf(work), key = (...args) => keyOfArguments(args) } = options;
        const entries = this.#namespace(name, options);
        this.#own(name, work, options.name !== undefined);
        async function wrapped(...args) {
            return (await entries.getOrSet(key.apply(this, args), () => work.apply(this, args)));
        }
        return Object.assign(wrapped, {
            delete: async (...args) => entries.delete(key(...args)),
            clear: entries.clear,
        });
    }
    /** Gives `wrap` as a decorator of async methods. */
    cached(options) {
        return (method) => this.wrap(method, options);
    }
}
_a = Scope;
