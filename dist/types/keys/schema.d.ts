import { type Decay } from "../commands/counters.js";
import type { Duration } from "../core/duration.js";
import { type OptionNames } from "../core/options.js";
export type ParameterTypes = Record<string, "string" | "number" | "boolean">;
export interface Lifetime {
    /** Each write sets it. It is inherited from the nearest group that has one; null is none. */
    ttl?: Duration | null;
    /** Whether reading starts the TTL again. It is inherited too. */
    renew?: boolean;
}
export interface ValueSpec<T, Missing> extends Lifetime {
    kind: "value" | "secret";
    default?: T | Missing;
    /** Never set: it carries the types. */
    types?: [T, Missing];
}
export interface CounterSpec extends Lifetime {
    kind: "counter";
    decay: Decay;
}
export interface PasswordSpec extends Lifetime {
    kind: "password";
}
export interface GroupSpec<Of> extends Lifetime {
    kind: "group";
    members: Of;
}
export type Spec = ValueSpec<unknown, unknown> | CounterSpec | PasswordSpec | GroupSpec<Members>;
export type Members = {
    [name: string]: Declared<Spec, ParameterTypes | undefined>;
};
export declare const LIFETIME_OPTIONS: OptionNames<Lifetime>;
export declare class Declared<S, Parameters extends ParameterTypes | undefined = undefined> {
    readonly spec: S;
    readonly parameters: Parameters;
    readonly tag: boolean;
    constructor(spec: S, parameters: Parameters, tag?: boolean);
    /** Adds parameters after the name. With `tag` they are the hash tag, so all keys below share a cluster slot. */
    by<const Given extends ParameterTypes>(parameters: Given, options?: {
        tag?: boolean;
    }): Declared<S, Given>;
}
interface DeclareValue {
    <T>(options: Lifetime & {
        default: T;
    }): Declared<ValueSpec<NoInfer<T>, never>>;
    <T = string>(options?: Lifetime): Declared<ValueSpec<NoInfer<T>, null>>;
}
/** Stored as JSON. */
export declare const value: DeclareValue;
/** Stored as JSON, encrypted. */
export declare const secret: DeclareValue;
export declare function counter(options: Decay & Lifetime): Declared<CounterSpec>;
/** Stored as a hash, which can be verified and not read. */
export declare function password(options?: Lifetime): Declared<PasswordSpec>;
export declare function group<Of extends Members>(members: Of, options?: Lifetime): Declared<GroupSpec<Of>>;
export {};
