import { type StoreOptions } from "./store.js";
export interface StorageOptions extends StoreOptions {
    /** Fail open, or fail closed with 503. There is no default. */
    whenUnavailable: "allow" | "deny";
}
/** Times are seconds. */
export interface ThrottlerRecord {
    totalHits: number;
    timeToExpire: number;
    isBlocked: boolean;
    timeToBlockExpire: number;
}
export interface NestStorage {
    /** Times are milliseconds. */
    increment(key: string, ttl: number, limit: number, blockDuration: number, name: string): Promise<ThrottlerRecord>;
}
/** For the throttler's `storage`. */
export declare function createNestStorage(options: StorageOptions): NestStorage;
