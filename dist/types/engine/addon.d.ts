/** The results end to end, and the errors by their records' numbers. */
export interface Replies {
    results: string;
    errors: Record<number, string>;
}
/** What a guest keeps from call to call, for one owner. */
export interface Table {
    /** One call for each record of the last argument. */
    callEach(...args: Buffer[]): Replies;
    /** On another thread. The arguments must not change meanwhile. */
    callEachAsync(...args: Buffer[]): Promise<Replies>;
    count(): number;
}
interface Addon {
    Table: new () => Table;
    call(...args: Buffer[]): Buffer;
    loadKeys(path: string): void;
}
export type Bytes = string | Uint8Array;
export declare function addon(): Addon;
export declare function call(...args: (Bytes | undefined)[]): Buffer;
export {};
