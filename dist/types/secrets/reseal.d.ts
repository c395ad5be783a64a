import { type Link } from "../connections/link.js";
import { type Keyring } from "./envelope.js";
/** Tells what a rotation has done. */
export interface Rotation {
    changed: number;
    /** These are the Redis keys that did not open, and were left as they are. */
    failed: string[];
}
/** Returns 1 if it changed. With `marks`, a value that lacks the client's mark is sealed again whatever its key. */
export declare function resealString(link: Link, keyring: Keyring, key: string, marks?: boolean): Promise<number>;
export declare function tally(rotation: Rotation, key: string, work: Promise<number>): Promise<void>;
