/**
 * Reads RFC 3339, with a T or a space and perhaps no colon in its offset, as Unix milliseconds. It returns undefined for
 * anything else, such as February 30.
 */
export declare function parseTime(text: string): number | undefined;
