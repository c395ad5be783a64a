export declare function valueAt(document: unknown, path: string): unknown;
export declare function overlap(left: string, right: string): boolean;
/** As CRYPTO.HFIND's FIELDS, or with `keeps` false, its EXCLUDE. Undefined if nothing is left. */
export declare function project(value: unknown, paths: readonly string[], keeps: boolean): unknown;
