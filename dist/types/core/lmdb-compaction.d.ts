/** Gives the file's size in bytes once it is compacted. The caller holds a read transaction, or the writers' lock. */
export declare function compactedSize(file: number): number;
/** The caller holds the writers' lock. `outwait` returns once no reader is older than that transaction, or throws. */
export declare function compact(file: number, lock: number, outwait: (transaction: number) => void): void;
