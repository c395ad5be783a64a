export type Json = null | boolean | number | string | readonly Json[] | {
    readonly [name: string]: Json | undefined;
};
/** A rule or an input. A string is taken for JSON text, which keeps 64-bit integers exact. */
export type JsonInput = string | number | boolean | null | object;
export declare function stringify(value: unknown, what: string): string;
export declare function jsonText(value: JsonInput, what: string): string;
