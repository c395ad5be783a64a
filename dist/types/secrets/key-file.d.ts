export declare const KEY_SIZE = 32;
/** The keys in the text or bytes of a key file, the sealing key first. */
export declare function parseKeys(contents: string | Uint8Array): Buffer[];
