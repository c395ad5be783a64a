/** Keys and values have a character for each byte, which takes far less memory than a Buffer each. */
export declare class ExpiringTable {
    #private;
    readonly stamp: bigint;
    get size(): number;
    get(key: string, now: number): string | undefined;
    /** With no value, it deletes the key. */
    put(key: string, value: string | undefined, expiry: number, now: number): void;
    sweep(time: number): void;
}
