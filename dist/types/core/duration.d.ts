declare const UNITS: {
    ms: number;
    s: number;
    sec: number;
    m: number;
    min: number;
    h: number;
    d: number;
};
export declare const LONGEST: number;
/** Node fires a longer timer at once. */
export declare const LONGEST_TIMER: number;
/** A duration is milliseconds, or a number and a unit, such as "10min". */
export type Duration = number | `${number}${keyof typeof UNITS}`;
/** Rounds to whole milliseconds. `name` is for the error. */
export declare function milliseconds(duration: Duration, name: string, least?: number, most?: number): number;
export {};
