/** Returns the words for an error that means no room. Node's codes are names, and LMDB's are numbers. */
export declare function shortageOf(error: unknown): string | undefined;
/** Writes zeros to a new file in the folder, from `position` on. The file is handed to `use`, and then removed. */
export declare function tryRoom(folder: string, position: number, size: number, use?: (path: string) => void): void;
