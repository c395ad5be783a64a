export declare function valueAt(document: unknown, path: string): unknown;
/** A projection cannot pick an array's item by its index, so the whole array is asked for. */
export declare function beforeIndex(path: string): string;
export declare function overlap(left: string, right: string): boolean;
/** As CRYPTO.HFIND's FIELDS, or with `keeps` false, its EXCLUDE. Undefined if nothing is left. */
export declare function project(value: unknown, paths: readonly string[], keeps: boolean): unknown;
