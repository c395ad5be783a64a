import { type Cipher } from "../../secrets/envelope.js";
import { type Keys } from "../../secrets/strength.js";
import { LocalStore } from "./local-store.js";
import type { Storage } from "./storage.js";
export type LocalOptions = ({
    folder: string;
    storage?: undefined;
} | {
    storage: Storage;
    folder?: undefined;
}) & {
    keys: Keys;
    cipher?: Cipher;
    /** Whether queries that keep testing a path make an index on it. By default they do. */
    autoIndex?: boolean;
    /** Whether opening a folder checks its pages for damage, which takes longer the larger it is. By default it does. */
    checkPages?: boolean;
};
export interface Resealed {
    changed: number;
    /** The documents that did not open, and were left as they are. `key` is their collection's. */
    failed: {
        key: string;
        id: string;
    }[];
}
export declare class LocalDatabase {
    #private;
    constructor({ folder, storage, keys, cipher, autoIndex, checkPages }: LocalOptions);
    store(key: string): LocalStore;
    /** The root goes first, which shuts out any writer that has only an old key. */
    reseal(): Promise<Resealed>;
    close(): Promise<void>;
}
