/** This is a key or the contents of a key file, or a list of those. The first key seals, and all of them open. */
export type Keys = string | Uint8Array | readonly (string | Uint8Array)[];
export declare function generateKey(): string;
/** Reads keys. Only the sealing key must be strong, so that data can be moved off a weak one. */
export declare function readKeys(keys: Keys): Buffer[];
