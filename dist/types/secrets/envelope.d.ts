/** Names a cipher that an envelope can have. */
export type Cipher = "aes-256-gcm" | "chacha20-poly1305";
/** Says where a value is stored. With no `key`, it is sealed to open anywhere. */
export interface Place {
    key?: string | Uint8Array;
    field?: string | Uint8Array;
}
type Name = string | Uint8Array;
export declare const SMALLEST_ENVELOPE: number;
export declare function keyIdOf(key: Uint8Array): string;
/** Returns whether the bytes start as an envelope does. It says nothing of their being authentic. */
export declare function isEnvelope(bytes: Buffer): boolean;
/** Returns the id of the key that sealed an envelope, or undefined for what is no envelope. */
export declare function sealingKeyIdOf(bytes: Buffer): string | undefined;
export declare function isMarkedByClient(bytes: Buffer): boolean;
/** Holds the keys. The first key seals, and all of them open. */
export declare class Keyring {
    #private;
    /** With `asModule`, its envelopes lack the mark that says a client sealed them. */
    constructor(keys: readonly Uint8Array[], cipher?: Cipher, { asModule }?: {
        asModule?: boolean | undefined;
    });
    get ids(): string[];
    /** Returns whether the first key sealed it. */
    isCurrent(envelope: Buffer): boolean;
    seal(plaintext: string | Uint8Array, place?: Place): Buffer;
    /** Seals for any purpose. `prefix` is the envelope's first four bytes, as a big-endian number. */
    sealAs(prefix: number, plain: Uint8Array, names: readonly Name[]): Buffer;
    open(envelope: Buffer, place?: Place): Buffer;
    /** Opens an envelope of any purpose. It returns undefined for one that is not authentic, and throws for want of its key. */
    openAs(envelope: Buffer, names: readonly Name[]): Buffer | undefined;
}
export {};
