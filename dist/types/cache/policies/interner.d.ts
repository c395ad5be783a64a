/** Gives each key a small integer, which can index typed arrays. A released handle is used again. */
export declare class Interner<Key> {
    #private;
    get size(): number;
    /** Handles stay below the most keys that were ever held at once. */
    intern(key: Key): number;
    handleOf(key: Key): number | undefined;
    resolve(handle: number): Key | undefined;
    release(handle: number): boolean;
    clear(): void;
}
