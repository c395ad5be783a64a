export declare const compact: (value: number) => string;
export declare const full: (value: number) => string;
/** Writes a duration in the largest unit that it is a whole number of. */
export declare function duration(length: number): string;
/** Writes a time in UTC, to the second. */
export declare function moment(time: number | string): string;
