import { WeirError } from "./errors.js";
/** Says what the text is for. */
export interface Use {
    /** Says that a rule reads it or a query is made of it, so getters count, and bytes have no meaning. */
    evaluated: boolean;
    /** Says whether a member that is undefined is left out, and not refused. */
    omits: boolean;
    onOmit?(path: (string | number)[]): void;
    /** It is a rule or a query, which would lose a condition that a symbol names. */
    isCode?: boolean;
    limits?: Limits;
}
/** These are the bounds on a value that is written. */
export interface Limits {
    depth: number;
    /** Members' names count too. */
    values: number;
    error: new (message: string) => WeirError;
}
/** Writes a value as JSON. An error names `what` and the path, and never a value. */
export declare function writeJson(value: unknown, what: string, use: Use): string;
