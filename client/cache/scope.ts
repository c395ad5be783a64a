// This file holds what the cache and its namespaces share: reading, writing and loading under one path.

import { within } from "../core/deadline.js";
import { ValidationError } from "../core/errors.js";
import { type OptionCheck, optionCheck } from "../core/options.js";
import type { Entry } from "./codec.js";
import type { Loader, Loading } from "./loading.js";
import type { Monitor } from "./monitor.js";
import { checkName, keyOfArguments, namespaceKey, pathWithin, tagKey } from "./names.js";
import { ENTRY_OPTIONS, type EntryOptions, type Lifetime, lifetimeOf } from "./options.js";
import { hasTags, isFresh, type Storage } from "./storage.js";

/** Beyond this many wrapped functions, the oldest are no longer checked against. */
const MOST_OWNERS = 100_000;

/** These are the parts of a cache that all its scopes use. */
export interface Parts {
  storage: Storage;
  loading: Loading;
  monitor: Monitor;
  /** Holds the function that each wrapped namespace belongs to, by its path. */
  owners: Map<string, unknown>;
}

/** These are the options of `wrap`. */
export interface WrapOptions<Args extends unknown[], This = unknown> extends EntryOptions {
  /** This is the namespace of its entries, which no other function may share. */
  name: string;
  /** Returns a call's key, which by default is a hash of the arguments. `this` is no part of that. */
  key?(this: This, ...args: Args): string;
}

/** This is a function whose results are cached. */
export type Wrapped<Args extends unknown[], Result> = ((...args: Args) => Promise<Result>) & {
  delete(...args: Args): Promise<void>;
  clear(): Promise<void>;
};

const entryCheck = (method: string): OptionCheck => optionCheck<EntryOptions>(`cache.${method}`, ENTRY_OPTIONS);
const checkGetOrSet = entryCheck("getOrSet");
const checkGet = entryCheck("get");
const checkSet = entryCheck("set");
const checkNamespace = entryCheck("namespace");
const checkWrap = optionCheck<WrapOptions<[]>>("cache.wrap", { ...ENTRY_OPTIONS, name: true, key: true });

/** Reads, writes and loads the entries under one path. */
export class Scope<Base> {
  readonly #parts: Parts;
  readonly #path: string;
  readonly #start: string;
  readonly #lifetime: Lifetime;

  constructor(parts: Parts, path: string, lifetime: Lifetime) {
    this.#parts = parts;
    this.#path = path;
    this.#start = `${path}:`;
    this.#lifetime = lifetime;
  }

  #keyOf(name: string): string {
    return this.#start + checkName(name, "a key");
  }

  /** Returns whether the entry answers the call. With no loader, a stale one does not. */
  #serves(
    key: string,
    entry: Entry,
    now: number,
    tier: "local" | "backend",
    loader?: Loader<unknown>,
    options?: EntryOptions,
  ): boolean {
    const left = entry.freshUntil - now;
    if (left <= 0 && !loader) return false;
    if (!hasTags(entry, (options?.tags ? lifetimeOf(this.#lifetime, options) : this.#lifetime).tags)) return false;
    this.#parts.monitor.hit(key, tier, left <= 0);
    if (left <= 0 || ((options?.renew ?? this.#lifetime.renew) && left < entry.ttl / 2))
      this.#parts.loading.refresh(key, entry, left <= 0 ? loader : undefined, lifetimeOf(this.#lifetime, options));
    return true;
  }

  #fetchOrLoad(key: string, loader: Loader<unknown>, lifetime: Lifetime, options?: EntryOptions): Promise<unknown> {
    const { storage, loading, monitor } = this.#parts;
    const load = (unaided: boolean): Promise<unknown> => {
      monitor.count("misses", "miss", key);
      return loading.load(key, loader, lifetime, unaided);
    };
    return storage.read(key).then(
      (entry) =>
        entry && this.#serves(key, entry, Date.now(), "backend", loader, options) ? entry.value : load(false),
      () => load(true),
    );
  }

  /** Returns the cached value, or else what the loader gives, which runs once for all callers. Do not change the value. */
  async getOrSet<T extends Base>(name: string, loader: Loader<T>, options?: EntryOptions): Promise<T> {
    checkGetOrSet(options);
    const key = this.#keyOf(name);
    if (typeof loader !== "function") throw new ValidationError("the loader must be a function");
    const now = Date.now();
    const entry = this.#parts.storage.recall(key, now);
    if (entry && this.#serves(key, entry, now, "local", loader, options)) return entry.value as T;
    const lifetime = lifetimeOf(this.#lifetime, options);
    const value = this.#fetchOrLoad(key, loader, lifetime, options) as Promise<T>;
    return await (lifetime.timeout ? within(lifetime.timeout, value) : value);
  }

  /** Returns a value, or undefined if it is missing or stale, or the backend fails. */
  async get<T extends Base = Base>(name: string, options?: Pick<EntryOptions, "renew">): Promise<T | undefined> {
    checkGet(options);
    const key = this.#keyOf(name);
    const { storage, monitor } = this.#parts;
    const now = Date.now();
    const held = storage.recall(key, now);
    if (held && this.#serves(key, held, now, "local", undefined, options)) return held.value as T;
    const entry = await storage.read(key).catch(() => undefined);
    if (entry && this.#serves(key, entry, Date.now(), "backend", undefined, options)) return entry.value as T;
    monitor.count("misses", "miss", key);
    return undefined;
  }

  async has(name: string): Promise<boolean> {
    const key = this.#keyOf(name);
    const { storage } = this.#parts;
    const counts = (entry?: Entry): boolean => isFresh(entry) && hasTags(entry, this.#lifetime.tags);
    return counts(storage.recall(key, Date.now())) || storage.read(key).then(counts, () => false);
  }

  /** This and the deletes reject if the backend fails. */
  async set(name: string, value: Base, options?: EntryOptions): Promise<void> {
    checkSet(options);
    const key = this.#keyOf(name);
    const lifetime = lifetimeOf(this.#lifetime, options);
    const { storage, loading } = this.#parts;
    loading.forget(key);
    await storage.write(key, value, lifetime);
  }

  async delete(name: string): Promise<void> {
    const key = this.#keyOf(name);
    this.#parts.loading.forget(key);
    await this.#parts.storage.delete(key);
  }

  /** Voids every entry that has the tag, in any namespace. */
  async deleteTag(tag: string): Promise<void> {
    await this.#parts.storage.delete(tagKey(tag));
  }

  namespace<T = unknown>(name: string, defaults?: EntryOptions): Namespace<T> {
    checkNamespace(defaults);
    return this.#namespace(name, defaults);
  }

  #namespace<T>(name: string, defaults?: EntryOptions): Namespace<T> {
    const path = pathWithin(this.#path, name);
    const lifetime = lifetimeOf(this.#lifetime, defaults);
    const key = namespaceKey(path);
    const scope = new Scope<T>(this.#parts, path, { ...lifetime, tags: [...lifetime.tags, key] });
    return Object.assign(scope, { clear: () => this.#parts.storage.delete(key) });
  }

  /**
   * Returns a function's name, which is the same in every process that has the same code. Closures that share their source
   * cannot be told apart.
   */
  #nameOf(work: (...args: never[]) => unknown): string {
    if (String(work).endsWith("[native code] }"))
      throw new ValidationError("this function's source does not tell it from others; give the name option");
    return `${work.name}-${keyOfArguments([String(work)]).slice(0, 12)}`;
  }

  #own(name: string, work: unknown, isNamed: boolean): void {
    const { owners } = this.#parts;
    const path = pathWithin(this.#path, name);
    if ((owners.get(path) ?? work) !== work)
      throw new ValidationError(
        isNamed
          ? `another function is wrapped as ${JSON.stringify(name)}; wrap each function once, under a name of its own`
          : "this function's source does not tell it from others; give the name option",
      );
    owners.set(path, work);
    if (owners.size > MOST_OWNERS) owners.delete(owners.keys().next().value as string);
  }

  wrap<Args extends unknown[], Result>(
    work: (...args: Args) => Result,
    options: Partial<WrapOptions<NoInfer<Args>>> = {},
  ): Wrapped<Args, Awaited<Result>> {
    checkWrap(options);
    const { name = this.#nameOf(work), key = (...args) => keyOfArguments(args) } = options;
    const entries = this.#namespace(name, options);
    this.#own(name, work, options.name !== undefined);
    async function wrapped(this: unknown, ...args: Args): Promise<Awaited<Result>> {
      return (await entries.getOrSet(key.apply(this, args), () => work.apply(this, args))) as Awaited<Result>;
    }
    return Object.assign(wrapped, {
      delete: async (...args: Args) => entries.delete(key(...args)),
      clear: entries.clear,
    });
  }

  /** Gives `wrap` as a decorator of async methods. */
  cached<This, Args extends unknown[], Result>(
    options: WrapOptions<Args, This>,
  ): (
    method: (this: This, ...args: Args) => Promise<Result>,
    context: ClassMethodDecoratorContext<This>,
  ) => typeof method {
    return (method) => this.wrap(method, options as WrapOptions<Args>);
  }
}

/** This is a part of a cache that can be cleared by itself. */
export type Namespace<T> = Scope<T> & {
  /** Voids its entries, and those of the namespaces within it, in constant time. */
  clear(): Promise<void>;
};
