import { type OptionCheck } from "../../core/options.js";
/** This is a key of a bounded map. */
export type PolicyKey = string | number;
/** This is a bounded map in this process. Every operation but `clear` takes constant time, amortised. */
export interface Policy<Key extends PolicyKey, Value extends {}> {
    readonly size: number;
    /** Counts as a use, which `peek` and `has` do not. */
    get(key: Key): Value | undefined;
    peek(key: Key): Value | undefined;
    has(key: Key): boolean;
    set(key: Key, value: Value): unknown;
    delete(key: Key): boolean;
    clear(): void;
}
/** This option bounds a policy by its number of entries. */
export interface Bounded {
    /** This is the most entries that it keeps. */
    max: number;
}
export declare function boundedCheck(place: string): OptionCheck;
export declare function checkBound(name: string, bound: number, most?: number): number;
/** Returns the FNV-1a hash of a text. */
export declare function hashOf(text: string): number;
