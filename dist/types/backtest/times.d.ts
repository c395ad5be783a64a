import { type Zone } from "./zone.js";
export declare const DATE_ORDERS: readonly ["dmy", "mdy", "ymd"];
/** Says how many places the point moves to give milliseconds. */
export declare const TIME_UNITS: {
    readonly s: 3;
    readonly ms: 0;
    readonly us: -3;
    readonly ns: -6;
};
/** These options settle what a time's own text leaves open. */
export interface TimeOptions {
    zone?: Zone;
    dateOrder?: (typeof DATE_ORDERS)[number];
    timeUnit?: keyof typeof TIME_UNITS;
    /** Is told of each guess that an option would settle. */
    warn?(message: string): void;
}
/** Reads one column, whose rows mostly share their minute with the row above. */
export declare class TimeReader {
    #private;
    private readonly options;
    constructor(options: TimeOptions);
    /** Returns a cell's time in Unix milliseconds. */
    read(text: string): number;
}
