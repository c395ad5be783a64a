import type { Connection } from "./store.js";
/** This is a fixed window as it stands. */
export interface Window {
    hits: number;
    /** Counts the milliseconds until it ends. */
    left: number;
}
/** Says what a hit over `max` does to its window: nothing, start it again, or start one that doubles with each such hit. */
export type Penalty = "none" | "restart" | "double";
/** Counts hits in fixed windows. Keys come without the store's prefix. A window of length 0 holds nothing. */
export declare class Windows {
    #private;
    private readonly connection;
    constructor(connection: Connection);
    /** Counts a hit, with one command. A window that began with another length is rescaled. */
    hit(key: string, length: number): Promise<Window>;
    /** Counts a hit. A window keeps the length that it began with, but for the penalty. */
    hitWithPenalty(key: string, length: number, max: number, penalty: Penalty): Promise<Window>;
    read(key: string): Promise<Window>;
    refund(key: string): Promise<Window>;
    reset(key: string): Promise<void>;
    /** Resets every window, and leaves any key that is not a counter. */
    resetAll(): Promise<void>;
}
