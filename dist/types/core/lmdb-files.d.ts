export declare const LOCK_FILE = "lock.mdb";
/** Gives a descriptor of the data file, which is made with that mode if need be. */
export declare function openFiles(folder: string, mode: number): number;
