export declare const REPEATED_HOURS: readonly ["first", "second", "in-order"];
/** Says which moment a time means when the clocks showed it twice. */
export type RepeatedHour = (typeof REPEATED_HOURS)[number];
/** Returns the offset of Z, UTC, GMT, +02, +0200 or GMT+02:00, in milliseconds. */
export declare function offsetOf(text: string): number | undefined;
/** This is a time zone, or a fixed offset. */
export declare class Zone {
    #private;
    private readonly name;
    private readonly repeatedHour;
    constructor(name: string, repeatedHour: RepeatedHour | undefined);
    /** Returns a time's moment. `wall` is the time as if it were in UTC, and `previous` the moment of the row above. */
    moment(wall: number, previous: number): number;
}
