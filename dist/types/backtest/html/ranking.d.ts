/** This is one subject's row in a ranking. */
export interface Ranked {
    id: string;
    /** Counts its stops since it was last taken into the table, as do the members below. */
    stops: number;
    /** Says how many earlier stops may have been forgotten, at most. */
    missed: number;
    /** Counts how many of its stops have the label false. */
    mistaken: number;
    /** These are the first few rules that stopped it. */
    rules: (string | null)[];
    first: number;
}
/**
 * Ranks who was stopped most, in a table of fixed size. It uses Space-Saving (Metwally, Agrawal and El Abbadi), and evicts
 * half at a time.
 */
export declare class Ranking {
    #private;
    readonly capacity: number;
    /** Nobody who is out of the table has more stops than this. It is 0 while all is exact. */
    floor: number;
    constructor(capacity?: number);
    get size(): number;
    add(id: string, time: number, rule: string | null, label: boolean | undefined): void;
    top(count: number): Ranked[];
}
