import { type Link } from "../connections/link.js";
import { Keyring } from "./envelope.js";
/** Describes a service token, and has nothing of the token itself. */
export interface TokenInfo {
    name: string;
    /** This is when it was made. */
    at: Date;
    /** These are the ids of the keys that it wraps, with the sealing key first. */
    keyIds: string[];
}
/** Reads all the fields of a hash. */
export type ReadHash = (key: string) => Promise<Map<string, Buffer>>;
/** Returns a function that fetches the keys that a token wraps now. It throws once the token is revoked. */
export declare function unwrapper(token: string, link: Link, environmentKey: string, read: ReadHash): () => Promise<Keyring>;
/** Makes, lists and revokes tokens, for someone who has the keys. */
export declare class Tokens {
    #private;
    readonly keyring: Keyring;
    constructor(keys: readonly Buffer[], link: Link, environmentKey: string, read: ReadHash);
    create(name: string): Promise<string>;
    list(): Promise<TokenInfo[]>;
    revoke(name: string): Promise<void>;
    /** Makes every token wrap these keys and no others. One that is revoked meanwhile stays revoked. */
    rotate(): Promise<void>;
}
