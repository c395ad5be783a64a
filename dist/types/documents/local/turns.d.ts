/** Runs work on one id in the order of its arrival. Other processes are kept out by a write's expectations alone. */
export declare class Turns {
    #private;
    /** Resolves when all that has been asked of those ids, or of any, is over. */
    settled(ids?: readonly string[]): Promise<unknown>;
    /** Returns whether all that has been asked of that id is over. */
    isSettled(id: string): boolean;
    take<T>(ids: readonly string[], work: () => Promise<T>): Promise<T>;
    takeAll<T>(work: () => Promise<T>): Promise<T>;
}
