import { type CheckedStorage } from "./checked-storage.js";
import { type Plain } from "./engine.js";
import type { Index } from "./vault.js";
/** Returns index keys by their bytes in Latin-1, so that they can be compared as sets. */
export declare function entriesOf(key: string, indexes: readonly Index[], documents: readonly Plain[]): Map<string, Buffer>;
/** Yields the ids that may have one of the values. They are merged in order, so each comes once, and none is remembered. */
export declare function candidates(storage: CheckedStorage, index: Index, values: readonly Buffer[]): AsyncGenerator<Buffer[]>;
