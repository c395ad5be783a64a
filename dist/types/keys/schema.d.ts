import { type Decay } from "../commands/counters.js";
import type { Duration } from "../core/duration.js";
import { type OptionNames } from "../core/options.js";
/** Gives the type of each parameter in a key's name. */
export type ParameterTypes = Record<string, "string" | "number" | "boolean">;
/** These options say how long a key lives. */
export interface Lifetime {
    /** Each write sets this TTL. It is inherited from the nearest group that has one, and null is none. */
    ttl?: Duration | null;
    /** Says whether reading starts the TTL again. It is inherited too. */
    renew?: boolean;
}
/** These are the options of a value or a secret. */
export interface ValueOptions extends Lifetime {
    /** Stores MessagePack in place of JSON, so that a `Date`, a `Set` and the like come back as they were. */
    keepTypes?: boolean;
}
/** Declares a value or a secret. */
export interface ValueSpec<T, Missing> extends ValueOptions {
    kind: "value" | "secret";
    default?: T | Missing;
    /** It is never set, and only carries the types. */
    types?: [T, Missing];
}
/** Declares a counter. */
export interface CounterSpec extends Lifetime {
    kind: "counter";
    decay: Decay;
}
/** Declares a password. */
export interface PasswordSpec extends Lifetime {
    kind: "password";
}
/** Declares a group of keys. */
export interface GroupSpec<Of> extends Lifetime {
    kind: "group";
    members: Of;
}
/** Declares a key or a group, of any kind. */
export type Spec = ValueSpec<unknown, unknown> | CounterSpec | PasswordSpec | GroupSpec<Members>;
/** These are a group's declarations, by name. */
export type Members = {
    [name: string]: Declared<Spec, ParameterTypes | undefined>;
};
export declare const LIFETIME_OPTIONS: OptionNames<Lifetime>;
/** This is a declaration, with the parameters of its name. */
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
    <T>(options: ValueOptions & {
        default: T;
    }): Declared<ValueSpec<NoInfer<T>, never>>;
    <T = string>(options?: ValueOptions): Declared<ValueSpec<NoInfer<T>, null>>;
}
/** Declares a value that is stored as JSON, unless it is to keep its types. */
export declare const value: DeclareValue;
/** Declares such a value, encrypted. */
export declare const secret: DeclareValue;
export declare function counter(options: Decay & Lifetime): Declared<CounterSpec>;
/** Declares a password. It is stored as a hash, which can be verified and not read. */
export declare function password(options?: Lifetime): Declared<PasswordSpec>;
export declare function group<Of extends Members>(members: Of, options?: Lifetime): Declared<GroupSpec<Of>>;
export {};
