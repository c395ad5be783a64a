/** Forgets every pattern, and whatever a trap has left half done. */
export declare function dropLibrary(): void;
/** Call it between two uses, as it may drop the instance. */
export declare function trimLibrary(): void;
export declare const libraryImports: {
    double_parse: (text: number, length: number) => number;
    double_print(value: number, out: number): number;
    case_change(start: number, length: number, upper: number, out: number): number;
    name_fold(start: number, length: number, out: number, room: number): number;
    zone_offset: (name: number, length: number, seconds: bigint) => number;
    siphash: (key0: bigint, key1: bigint, bytes: number, length: number) => bigint;
    bytes_find: (haystack: number, length: number, needle: number, needleLength: number) => number;
    regex_match(pattern: number, patternLength: number, text: number, length: number): number;
    regex_weigh(pattern: number, length: number): number;
};
