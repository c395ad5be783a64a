type Unit = "ms" | "s" | "sec" | "m" | "min" | "h" | "d";
/** A length of time, such as `15min`. */
export type Span = `${bigint}${Unit}`;
/** An amount in a time, such as `10/1s`. */
type Rate = `${number}/${Span | Unit}`;
/** The members that choose a feature's kind. Each is followed by an expression. */
export declare const KIND_NAMES: readonly ["count", "sum", "distinct", "new", "last", "since"];
/** The name of a kind. */
export type KindName = (typeof KIND_NAMES)[number];
/** The name of a horizon. */
export type HorizonName = "within" | "each" | "drains" | "halflife";
/** A feature has exactly one kind. */
export type KindMembers = {
    /** How many events met the condition, this one included. */
    count: string | boolean;
    sum?: undefined;
    distinct?: undefined;
    new?: undefined;
    last?: undefined;
    since?: undefined;
    cap?: undefined;
} | {
    /** The total, this event included. Amounts are rounded to six places, but never to zero, and add as on paper up to 15 digits. A negative amount is an error, and null adds nothing. */
    sum: string | number;
    count?: undefined;
    distinct?: undefined;
    new?: undefined;
    last?: undefined;
    since?: undefined;
    cap?: undefined;
} | {
    /** How many different values there were, this one included. It is exact up to cap, where it stops. Null is not a value. */
    distinct: string | boolean | number;
    count?: undefined;
    sum?: undefined;
    new?: undefined;
    last?: undefined;
    since?: undefined;
    each?: undefined;
    drains?: undefined;
    halflife?: undefined;
    undo_on?: undefined;
} | {
    /** True if this value is not among the last cap that were recorded before this event. False for null. */
    new: string | boolean | number;
    count?: undefined;
    sum?: undefined;
    distinct?: undefined;
    last?: undefined;
    since?: undefined;
    each?: undefined;
    drains?: undefined;
    halflife?: undefined;
    undo_on?: undefined;
} | {
    /** The last value that was recorded before this event, or null. Null itself is not recorded. */
    last: string | boolean | number;
    count?: undefined;
    sum?: undefined;
    distinct?: undefined;
    new?: undefined;
    since?: undefined;
    each?: undefined;
    drains?: undefined;
    halflife?: undefined;
    cap?: undefined;
    undo_on?: undefined;
} | {
    /** The duration since the last earlier event that met the condition, or null. */
    since: string | boolean;
    count?: undefined;
    sum?: undefined;
    distinct?: undefined;
    new?: undefined;
    last?: undefined;
    each?: undefined;
    drains?: undefined;
    halflife?: undefined;
    cap?: undefined;
    undo_on?: undefined;
};
/** A feature has exactly one horizon. */
export type HorizonMembers = {
    /** Events younger than that. The units are ms, s, min, h and d. */
    within: Span;
    each?: undefined;
    drains?: undefined;
    halflife?: undefined;
} | {
    /** Since the start of this minute, hour, day, week (from Monday), month or year. */
    each: "minute" | "hour" | "day" | "week" | "month" | "year";
    within?: undefined;
    drains?: undefined;
    halflife?: undefined;
} | {
    /** A level that falls smoothly, as a counter with DECAY SMOOTH does. */
    drains: Rate;
    within?: undefined;
    each?: undefined;
    halflife?: undefined;
} | {
    /** A level that halves in that time. */
    halflife: Span;
    within?: undefined;
    each?: undefined;
    drains?: undefined;
};
/** The members that only some kinds or horizons take. */
export interface OptionMembers {
    /** For each: an IANA time zone, such as Europe/Oslo. The default is UTC. */
    zone?: string;
    /** For distinct and new: how many values are kept. The default is 64. */
    cap?: number;
}
/** What the help desk gives for a feature of each kind that it shows. */
export interface ShownValues {
    count: number;
    sum: number;
    distinct: number;
}
/** What a caller gives for a field of each type. */
export interface InputValues {
    string: string;
    caseless: string;
    username: string;
    bool: boolean;
    list: readonly unknown[];
    map: object;
    int: number;
    number: number;
    ip: string;
    timestamp: string | Date;
}
/** The name of an input type. */
export type InputTypeName = keyof InputValues;
/** The types that a subject can be known by. */
export type IdTypeName = "string" | "caseless" | "username" | "int" | "ip";
/** Each type's JSON, what an error says that it must be, and the most bytes that it has, or 0. */
export declare const INPUT_TYPES: {
    readonly string: {
        readonly json: "string";
        readonly wanted: "a string";
        readonly mostBytes: 0;
    };
    readonly caseless: {
        readonly json: "string";
        readonly wanted: "a string";
        readonly mostBytes: 0;
    };
    readonly username: {
        readonly json: "string";
        readonly wanted: "a string of at most 4096 bytes";
        readonly mostBytes: 4096;
    };
    readonly bool: {
        readonly json: "boolean";
        readonly wanted: "true or false";
        readonly mostBytes: 0;
    };
    readonly list: {
        readonly json: "array";
        readonly wanted: "a list";
        readonly mostBytes: 0;
    };
    readonly map: {
        readonly json: "object";
        readonly wanted: "a map";
        readonly mostBytes: 0;
    };
    readonly int: {
        readonly json: "integer";
        readonly wanted: "a whole number of at most 64 bits";
        readonly mostBytes: 0;
    };
    readonly number: {
        readonly json: "number";
        readonly wanted: "a finite number";
        readonly mostBytes: 0;
    };
    readonly ip: {
        readonly json: "string";
        readonly wanted: "an IP address, with no port";
        readonly mostBytes: 0;
    };
    readonly timestamp: {
        readonly json: "string";
        readonly wanted: "a time in RFC 3339, such as 2026-01-31T09:00:00Z";
        readonly mostBytes: 0;
    };
};
export {};
