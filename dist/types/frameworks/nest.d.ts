import { type StoreOptions } from "./store.js";
/** These are the options of `createNestStorage`. */
export interface StorageOptions extends StoreOptions {
    /** Chooses between failing open, and failing closed with 503. There is no default. */
    whenUnavailable: "allow" | "deny";
}
/** This is a caller's standing, as the throttler takes it. Times are seconds. */
export interface ThrottlerRecord {
    totalHits: number;
    timeToExpire: number;
    isBlocked: boolean;
    timeToBlockExpire: number;
}
/** This is what the throttler needs of a storage. */
export interface NestStorage {
    /** Counts a hit. Times are milliseconds. */
    increment(key: string, ttl: number, limit: number, blockDuration: number, name: string): Promise<ThrottlerRecord>;
}
/** Makes the value for the throttler's `storage`. */
export declare function createNestStorage(options: StorageOptions): NestStorage;
