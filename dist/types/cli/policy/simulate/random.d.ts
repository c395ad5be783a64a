/** Gives numbers that depend on nothing but the seed: they are a cipher's key stream, which no version of Node can change. */
export declare class Random {
    #private;
    constructor(seed: number);
    /** Returns a number from 0, and below 1. */
    fraction(): number;
    /** Returns a whole number, and both ends can come up. */
    between(least: number, most: number): number;
    chance(probability: number): boolean;
    pick<T>(items: readonly T[]): T;
    /** Returns a whole number that is `mean` on average. */
    about(mean: number): number;
}
