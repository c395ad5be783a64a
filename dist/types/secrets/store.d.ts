import { type AnyClient } from "../connections/link.js";
import { type Duration } from "../core/duration.js";
import { type Cipher } from "./envelope.js";
import { type Rotation } from "./reseal.js";
import { type Keys } from "./strength.js";
export type { Rotation };
/** These are the options of `createStore`. */
export interface StoreOptions {
    client: AnyClient;
    /** Starts every key's name. It is secure-store-redis's `uid`. */
    name: string;
    keys: Keys;
    ttl?: Duration;
    cipher?: Cipher;
    /** Makes the store also read, replace and delete what secure-store-redis 4 wrote. Its secret must be among the keys. */
    secureStore?: boolean;
}
interface SaveOptions {
    ttl?: Duration;
}
interface RotateOptions {
    namespaces?: string[];
}
/** Reads and writes the entries of one namespace. */
export interface Namespace<Schema> {
    save<Key extends keyof Schema & string>(key: Key, value: Schema[Key], options?: SaveOptions): Promise<void>;
    /** Returns a value, or null only if there is no such entry. */
    get<Key extends keyof Schema & string>(key: Key): Promise<Schema[Key] | null>;
    /** Deletes an entry, and returns whether it existed. */
    delete(key: keyof Schema & string): Promise<boolean>;
}
/** This is what `createStore` returns. */
export interface Store<Schema> extends Namespace<Schema> {
    namespace<Inner = Record<string, unknown>>(name: string): Namespace<Inner>;
    /** Seals every entry with the first key. Of secure-store-redis's namespaces, it moves those that are named. */
    rotate(options?: RotateOptions): Promise<Rotation>;
}
export declare function createStore<Schema = Record<string, unknown>>(options: StoreOptions): Store<Schema>;
