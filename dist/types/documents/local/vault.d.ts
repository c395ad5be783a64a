import type { Place } from "../../secrets/envelope.js";
import { type CheckedStorage } from "./checked-storage.js";
import { type Sealing } from "./sealing.js";
import type { Change } from "./storage.js";
/** Describes one index of a collection. */
export interface Index {
    path: string;
    space: string;
    /** This is the key of its hashes, in base64. */
    secret: string;
    /** This is the id of the key that first sealed the secret. */
    keyId: string;
    automatic: boolean;
    ready: boolean;
}
/** This is the record that says where a collection's documents and indexes are. */
export interface Head {
    space: string;
    indexes: Index[];
    /** These are spaces that are no longer in use, and may not be empty yet. */
    trash: string[];
}
/** This is a collection's head, as one operation read it. */
export interface View {
    /** A collection that was never written to has an empty head. */
    head: Head;
    /** This is what a write must expect. */
    expected: Change[];
    /** Returns the records that do not exist yet, which a write must make. */
    missing(): Change[];
}
/** Seals and opens what a storage holds. */
export declare class Vault {
    #private;
    readonly storage: CheckedStorage;
    readonly keyring: Sealing;
    constructor(storage: CheckedStorage, keyring: Sealing);
    get isClosed(): boolean;
    checkOpen(): void;
    /** Runs work that `close` waits for. */
    use<T>(work: () => Promise<T>): Promise<T>;
    /** Yields the event loop between the pages of long work, as a storage may never wait for anything. */
    pause(): Promise<void>;
    close(): Promise<void>;
    /** Tries until it gives something other than undefined, which means that another writer came first. */
    retry<T>(attempt: () => Promise<T | undefined>): Promise<T>;
    open(envelope: Buffer, place: Place, what: () => string): Buffer;
    view(collection: string): Promise<View>;
    /** `edit` gives a new head, or null to leave it. Resolves to whether it changed. */
    editHead(collection: string, edit: (head: Head) => Head | null): Promise<boolean>;
    /** Reads the root, and throws unless these are its keys. */
    root(): Promise<Buffer | undefined>;
    resealRoot(): Promise<void>;
    /** Empties the spaces in a collection's trash, with any that a killed process left there. */
    sweep(collection: string): Promise<void>;
}
