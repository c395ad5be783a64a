export declare function encodingOf(bytes: Uint8Array): string;
/** Reads UTF-8 or UTF-16, with or without a byte-order mark, and makes every line end in LF. */
export declare function decodeText(bytes: Uint8Array, name: string, { lenient, keepLineEndings }?: {
    keepLineEndings?: boolean | undefined;
    lenient?: boolean | undefined;
}): string;
