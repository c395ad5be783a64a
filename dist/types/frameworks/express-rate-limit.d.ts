import { type StoreOptions } from "./store.js";
export type { StoreOptions };
/** This is a caller's standing, as express-rate-limit takes it. */
export interface Hits {
    totalHits: number;
    resetTime: Date;
}
/** This is what express-rate-limit needs of a store. */
export interface ExpressStore {
    readonly prefix: string;
    readonly localKeys: false;
    init(options: {
        windowMs: number;
    }): void;
    get(key: string): Promise<Hits | undefined>;
    increment(key: string): Promise<Hits>;
    decrement(key: string): Promise<void>;
    resetKey(key: string): Promise<void>;
    resetAll(): Promise<void>;
}
/** Makes the store. In an outage a request fails with 503, unless the limiter has `passOnStoreError`. */
export declare function createExpressStore(options: StoreOptions): ExpressStore;
