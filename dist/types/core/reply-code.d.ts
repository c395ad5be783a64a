/** Returns whether Redis refused a command with one of these codes, such as MOVED or NOPERM. A code is an error's first word. */
export declare function hasReplyCode(error: unknown, ...codes: string[]): boolean;
