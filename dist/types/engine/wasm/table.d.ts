import { type Text } from "./texts.js";
export declare class ExpiringTable {
    #private;
    readonly stamp: bigint;
    /** This includes what has expired, but has not been swept yet. */
    size: number;
    /** What it returns is good until the next `put`. */
    get(key: Text, now: number): Text | undefined;
    /** With no value, it deletes the key. */
    put(key: Text, value: Text | undefined, expiry: number, now: number): void;
    sweep(time: number): void;
}
