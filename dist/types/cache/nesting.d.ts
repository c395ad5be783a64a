/** Tracks the loaders of one cache. */
export declare class Nesting {
    #private;
    run<T>(key: string, loader: () => T): Promise<T>;
    /** No later call will wait for the key's running loader. */
    forget(key: string): void;
    waitFor<T>(key: string, load: () => Promise<T>): Promise<T>;
}
