/** Returns a space and the word in quotes if it is plainly a misspelling of a known one, and otherwise nothing. */
export declare function quotedSlip(word: string, known: string[]): string;
/** Hides each argument that looks like a key, a URL or a file's contents, and is no file's name. */
export declare function withoutSecrets(message: string, args: string[]): string;
