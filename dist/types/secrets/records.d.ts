import type { Keyring } from "./envelope.js";
/** This is a field of a hash, whose key is named as the server knows it. */
interface Field {
    key: string;
    field: string;
}
export declare function sealRecord(keyring: Keyring, place: Field, record: object): Buffer;
export declare function openRecord<T>(keyring: Keyring, place: Field, sealed: Buffer): T;
export {};
