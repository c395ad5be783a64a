export type Dialect = "cel" | "list" | "jsonlogic" | "jsonlogic-js" | "query" | "policy";

export interface RuleOptions {
  /** By default an array is the list syntax, and anything else JsonLogic. A `cel` rule is a string of CEL. */
  dialect?: Dialect;
  /** Missing data is an error. */
  strict?: boolean;
}

/** One step of an evaluation: an operation, a lookup or a literal. */
export interface Explanation {
  op?: string;
  /** In CEL, the operation as it was written, in place of `op`. */
  source?: string;
  args?: Explanation[];
  field?: string;
  value?: unknown;
  error?: string;
}
