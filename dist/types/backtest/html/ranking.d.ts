export interface Ranked {
    id: string;
    /** Since it was last taken into the table, as are the members below. */
    stops: number;
    /** How many earlier stops may have been forgotten, at most. */
    missed: number;
    /** How many of its stops have the label false. */
    mistaken: number;
    /** The first few that stopped it. */
    rules: (string | null)[];
    first: number;
}
/** Who was stopped most, in a table of fixed size: Space-Saving (Metwally, Agrawal and El Abbadi), evicting half at a time. */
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
