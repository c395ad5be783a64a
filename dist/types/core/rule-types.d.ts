/** Names a language that rules are written in. */
export type Dialect = "cel" | "list" | "jsonlogic" | "jsonlogic-js" | "query" | "policy";
/** These options say how a rule is read. */
export interface RuleOptions {
    /** By default an array is the list syntax, and anything else JsonLogic. A `cel` rule is a string of CEL. */
    dialect?: Dialect;
    /** Makes missing data an error. */
    strict?: boolean;
}
/** This is one step of an evaluation: an operation, a lookup or a literal. */
export interface Explanation {
    op?: string;
    /** In CEL, this is the operation as it was written, in place of `op`. */
    source?: string;
    args?: Explanation[];
    field?: string;
    value?: unknown;
    error?: string;
}
