/** Holds one fetched value, which is served stale while it is fetched again. Its age counts from when it was asked for. */
export declare class Refreshing<T> {
    #private;
    private readonly fetch;
    private readonly freshFor;
    private readonly staleFor;
    constructor(fetch: () => Promise<T>, freshFor: number, staleFor: number);
    /** Returns the value that is held, however old. */
    get last(): T | undefined;
    /** Returns the milliseconds since the latest fetch met an outage, or Infinity if it did not. */
    get sinceOutage(): number;
    get(): Promise<T>;
    /** Forgets the value. A fetch that is under way is forgotten too, as it may bring the old value. */
    forget(): void;
}
