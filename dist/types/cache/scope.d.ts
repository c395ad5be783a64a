import type { Loader, Loading } from "./loading.js";
import type { Monitor } from "./monitor.js";
import { type EntryOptions, type Lifetime } from "./options.js";
import { type Storage } from "./storage.js";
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
/** Reads, writes and loads the entries under one path. */
export declare class Scope<Base> {
    #private;
    constructor(parts: Parts, path: string, lifetime: Lifetime);
    /** Returns the cached value, or else what the loader gives, which runs once for all callers. Do not change the value. */
    getOrSet<T extends Base>(name: string, loader: Loader<T>, options?: EntryOptions): Promise<T>;
    /** Returns a value, or undefined if it is missing or stale, or the backend fails. */
    get<T extends Base = Base>(name: string, options?: Pick<EntryOptions, "renew">): Promise<T | undefined>;
    has(name: string): Promise<boolean>;
    /** This and the deletes reject if the backend fails. */
    set(name: string, value: Base, options?: EntryOptions): Promise<void>;
    delete(name: string): Promise<void>;
    /** Voids every entry that has the tag, in any namespace. */
    deleteTag(tag: string): Promise<void>;
    namespace<T = unknown>(name: string, defaults?: EntryOptions): Namespace<T>;
    wrap<Args extends unknown[], Result>(work: (...args: Args) => Result, options?: Partial<WrapOptions<NoInfer<Args>>>): Wrapped<Args, Awaited<Result>>;
    /** Gives `wrap` as a decorator of async methods. */
    cached<This, Args extends unknown[], Result>(options: WrapOptions<Args, This>): (method: (this: This, ...args: Args) => Promise<Result>, context: ClassMethodDecoratorContext<This>) => typeof method;
}
/** This is a part of a cache that can be cleared by itself. */
export type Namespace<T> = Scope<T> & {
    /** Voids its entries, and those of the namespaces within it, in constant time. */
    clear(): Promise<void>;
};
