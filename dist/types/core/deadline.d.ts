/** Rejects with an UnavailableError unless `work` settles in time. */
export declare function within<T>(deadline: number, work: Promise<T>, onLate?: () => void): Promise<T>;
