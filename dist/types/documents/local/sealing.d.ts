import { type Cipher, Keyring } from "../../secrets/envelope.js";
import { type Keys } from "../../secrets/strength.js";
/** Gives a database its keys, or says that it has none. */
export type SealingOptions = {
    keys: Keys;
    cipher?: Cipher;
    plaintext?: false;
} | {
    /** Stores documents with no key, so that whoever can read the files can read and change them. */
    plaintext: true;
    keys?: undefined;
    cipher?: undefined;
};
/** This is what a database asks of its keys. */
export type Sealing = Pick<Keyring, "ids" | "isCurrent" | "seal" | "open">;
/** Stands in for the keys of a database that has none. */
export declare const PLAINTEXT: Sealing;
export declare function sealingOf({ keys, cipher, plaintext }: SealingOptions): Sealing;
