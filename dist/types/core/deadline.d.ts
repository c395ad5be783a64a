/** Rejects with an UnavailableError unless `work` settles in time. */
export declare function within<T>(deadline: number, work: Promise<T>, onLate?: () => void): Promise<T>;
/** Does the same for work that the process need not stay alive for. */
export declare function inBackground<T>(deadline: number, work: Promise<T>): Promise<T>;
