export declare const KEY_SIZE = 32;
export declare function decodeKey(word: string): Buffer | undefined;
/** Returns the keys in the text or bytes of a key file, with the sealing key first. */
export declare function parseKeys(contents: string | Uint8Array): Buffer[];
