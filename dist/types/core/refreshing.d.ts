/** One fetched value, which is served stale while it is fetched again. */
export declare class Refreshing<T> {
    #private;
    private readonly fetch;
    private readonly freshFor;
    private readonly staleFor;
    constructor(fetch: () => Promise<T>, freshFor: number, staleFor: number);
    get(): Promise<T>;
    /** A fetch that is under way is forgotten too, as it may bring the old value. */
    forget(): void;
}
