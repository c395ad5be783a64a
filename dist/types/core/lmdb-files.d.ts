export declare const LOCK_FILE = "lock.mdb";
/** Gives a descriptor of the data file, which is made with that mode if need be. */
export declare function openFiles(folder: string, mode: number): number;
export declare function identityOf(file: number | string): string;
/** Gives a descriptor of the lock file that goes with that data file. It stays open for as long as the process lives. */
export declare function keepLock(folder: string, file: number): number;
