import { type Place } from "../place.js";
import type { LocalStore } from "./local-store.js";
/** These are the options of a database's `import`. */
export interface ImportOptions {
    /** Each line is then a document, whose id is in this member. */
    idField?: string;
}
export declare function placeOf(store: LocalStore): Place;
export declare function exported(store: LocalStore): ReadableStream<Uint8Array>;
export declare function imported(store: LocalStore, file: Blob, options?: ImportOptions): Promise<number>;
