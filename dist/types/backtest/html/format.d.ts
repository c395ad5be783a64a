export declare const compact: (value: number) => string;
export declare const full: (value: number) => string;
/** In the largest unit that it is a whole number of. */
export declare function duration(length: number): string;
/** In UTC, to the second. */
export declare function moment(time: number | string): string;
