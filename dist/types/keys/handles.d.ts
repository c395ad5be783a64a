import { type Decay } from "../commands/counters.js";
import type { Link } from "../connections/link.js";
import { type Duration } from "../core/duration.js";
import type { Keyring } from "../secrets/envelope.js";
import type { ValueSpec } from "./schema.js";
/** This is a key, with the lifetime that it has inherited. */
export interface Place {
    key: string;
    ttl: number | null;
    renew: boolean;
}
/** These are the options of a write. */
export interface SetOptions {
    ttl?: Duration | null;
}
declare class Handle {
    #private;
    readonly key: string;
    constructor(place: Place, link: Link);
    protected get link(): Link;
    /** `family` is "" or "CRYPTO.". */
    protected read(family: string): Promise<Buffer | null>;
    protected write(family: string, stored: string | Buffer, options: SetOptions): Promise<void>;
    /** Starts the TTL again after a command that cannot set one. */
    protected touching<T>(reply: Promise<T>, writes: boolean): Promise<T>;
    exists(): Promise<boolean>;
    /** Returns the milliseconds that the key has left: Infinity if it never expires, and null if it is missing. */
    ttl(): Promise<number | null>;
    /** Makes the key expire after `ttl`, or never for null, and returns whether it exists. */
    expire(ttl: Duration | null): Promise<boolean>;
    /** Deletes the key, and returns whether it existed. */
    delete(): Promise<boolean>;
}
/** Reads and writes a key that holds a value or a secret. */
export declare class ValueKey<T, Missing> extends Handle {
    #private;
    constructor(place: Place, link: Link, spec: ValueSpec<T, Missing>, keyring: Keyring | undefined);
    get(): Promise<T | Missing>;
    set(value: T, options?: SetOptions): Promise<void>;
}
/** Reads and changes a key that holds a counter. */
export declare class CounterKey extends Handle {
    #private;
    constructor(place: Place, link: Link, decay: Decay);
    get(): Promise<number>;
    incr(...given: [amount?: number]): Promise<number>;
    decr(...amount: [amount?: number]): Promise<number>;
}
/** Sets and verifies a key that holds a password's hash. */
export declare class PasswordKey extends Handle {
    set(password: string, options?: SetOptions): Promise<void>;
    /** Checks a password, and gives false if none is set. */
    verify(password: string): Promise<boolean>;
}
export {};
