/** Holds the results end to end, and the errors by their records' numbers. */
export interface Replies {
    results: string;
    errors: Record<number, string>;
}
/** Holds what a guest keeps from call to call, for one owner. */
export interface Table {
    /** Makes one call for each record of the last argument. */
    callEach(...args: Buffer[]): Replies;
    /** Does the same on another thread. The arguments must not change meanwhile. */
    callEachAsync(...args: Buffer[]): Promise<Replies>;
    count(): number;
}
interface Addon {
    Table: new () => Table;
    call(...args: Buffer[]): Buffer;
    loadKeys(path: string): void;
}
/** This is text, or raw bytes. */
export type Bytes = string | Uint8Array;
export declare function addon(): Addon;
export declare function call(...args: (Bytes | undefined)[]): Buffer;
export {};
