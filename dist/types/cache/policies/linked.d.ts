import { type Policy, type PolicyKey } from "./policy.js";
/** This is a policy whose entries lie in circular lists, in typed arrays that are indexed by interned handle. */
export declare abstract class LinkedPolicy<Key extends PolicyKey, Value extends {}> implements Policy<Key, Value> {
    #private;
    protected readonly max: number;
    protected readonly next: Int32Array;
    protected readonly previous: Int32Array;
    /** The head of list n is the extra handle `max + n`. */
    constructor(max: number, lists: number);
    /** Returns the entry to drop, so that there is room for another. */
    protected abstract victim(): number;
    protected abstract added(handle: number, key: Key): void;
    protected abstract used(handle: number): void;
    protected replaced(handle: number): void;
    protected unlink(handle: number): void;
    protected linkAfter(before: number, handle: number): void;
    protected drop(handle: number): void;
    protected find(key: Key): number | undefined;
    get size(): number;
    get(key: Key): Value | undefined;
    peek(key: Key): Value | undefined;
    has(key: Key): boolean;
    set(key: Key, value: Value): void;
    delete(key: Key): boolean;
    clear(): void;
}
