import type { Keyring, Place } from "../../secrets/envelope.js";
import { type CheckedStorage } from "./checked-storage.js";
import type { Change } from "./storage.js";
export interface Index {
    path: string;
    space: string;
    /** The key of its hashes, in base64. */
    secret: string;
    /** Of the key that first sealed the secret. */
    keyId: string;
    automatic: boolean;
    ready: boolean;
}
export interface Head {
    space: string;
    indexes: Index[];
    /** Spaces that are no longer in use, and may not be empty yet. */
    trash: string[];
}
export interface View {
    /** For a collection that was never written to, an empty one. */
    head: Head;
    /** What a write must expect. */
    expected: Change[];
    /** The records that do not exist yet, which a write must make. */
    missing(): Change[];
}
export declare const PAGE = 256;
export declare class Vault {
    #private;
    readonly storage: CheckedStorage;
    readonly keyring: Keyring;
    constructor(storage: CheckedStorage, keyring: Keyring);
    get isClosed(): boolean;
    checkOpen(): void;
    /** `close` waits for it. */
    use<T>(work: () => Promise<T>): Promise<T>;
    /** Between the pages of long work, as a storage may never wait for anything. */
    pause(): Promise<void>;
    close(): Promise<void>;
    /** Tries until it gives something other than undefined, which means that another writer came first. */
    retry<T>(attempt: () => Promise<T | undefined>): Promise<T>;
    open(envelope: Buffer, place: Place, what: () => string): Buffer;
    view(collection: string): Promise<View>;
    /** `edit` gives a new head, or null to leave it. Resolves to whether it changed. */
    editHead(collection: string, edit: (head: Head) => Head | null): Promise<boolean>;
    resealRoot(): Promise<void>;
    /** Empties the spaces in a collection's trash, with any that a killed process left there. */
    sweep(collection: string): Promise<void>;
}
