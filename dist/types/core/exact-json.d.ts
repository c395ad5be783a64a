/** Parses valid JSON. Each number becomes an opaque string, which `writeExact` turns back. */
export declare function readExact(text: string): unknown;
export declare function writeExact(value: unknown): string;
/** Returns a string's text, or any other value's JSON. */
export declare function labelOf(value: unknown): string;
