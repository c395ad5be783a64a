/** What a guest keeps from call to call, for one owner. */
export interface Table {
    /** One call for each record of the last argument: their results end to end, and their errors by number. */
    callEach(...args: Buffer[]): {
        results: string;
        errors: Record<number, string>;
    };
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
