import { type OptionCheck } from "../../core/options.js";
export type PolicyKey = string | number;
/** A bounded map in this process. Every operation but `clear` takes constant time, amortised. */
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
export interface Bounded {
    /** The most entries that it keeps. */
    max: number;
}
export declare function boundedCheck(place: string): OptionCheck;
export declare function checkBound(name: string, bound: number, most?: number): number;
/** FNV-1a. */
export declare function hashOf(text: string): number;
