import { type AnyClient } from "../connections/link.js";
import type { Rotation } from "../secrets/reseal.js";
import { type Keys } from "../secrets/strength.js";
import { CounterKey, PasswordKey, ValueKey } from "./handles.js";
import { type CounterSpec, type Declared, type GroupSpec, type Lifetime, type Members, type ParameterTypes, type Spec, type ValueSpec } from "./schema.js";
type Arguments<Types extends ParameterTypes> = {
    [Name in keyof Types]: {
        string: string;
        number: number;
        boolean: boolean;
    }[Types[Name]];
};
type Taking<Types, Result> = Types extends ParameterTypes ? (parameters: Arguments<Types>) => Result : Result;
/** This is a schema as a tree of its keys' names. */
export type Names<Of> = {
    readonly [Name in keyof Of]: Of[Name] extends Declared<infer S, infer Types> ? Taking<Types, S extends GroupSpec<infer Inner> ? Names<Inner> : string> : never;
};
type HandleOf<S> = S extends GroupSpec<infer Inner> ? Bound<Inner> : S extends ValueSpec<infer T, infer Missing> ? ValueKey<T, Missing> : S extends CounterSpec ? CounterKey : PasswordKey;
/** This is a schema as a tree of handles. */
export type Bound<Of> = Group & Omit<Rotating, keyof Of> & {
    readonly [Name in keyof Of]: Of[Name] extends Declared<infer S, infer Types> ? Taking<Types, HandleOf<S>> : never;
};
/** Describes one declared key. */
export interface Description {
    /** This is the key's name with its parameters, such as "app:user:{<id>}:name". */
    pattern: string;
    kind: Exclude<Spec["kind"], "group">;
    parameters: ParameterTypes;
    ttl: number | null;
    renew: boolean;
}
/** These are the operations on a group of keys. */
export interface Group {
    /** Lists the keys that exist below it, sorted. */
    subkeys(): Promise<string[]>;
    /** Deletes them, and counts them. */
    clear(): Promise<number>;
    /** Lists the keys that are declared below it. */
    describe(): Description[];
}
/** A group has this method, unless a member that is named `rotate` takes its place. */
export interface Rotating {
    /** Seals the secrets below it again with the first key. */
    rotate(): Promise<Rotation>;
}
/** These are the options of a schema. */
export interface SchemaOptions extends Lifetime {
    /** With null there is none, and whatever works on a group touches only the keys that it declares. */
    prefix: string | null;
    /** The default is ":". */
    separator?: string;
}
interface BindOptions {
    keys?: Keys;
}
/** This is a declared tree of keys. */
export interface Schema<Of> {
    /** These are the names alone, for use with any command. */
    names: Names<Of>;
    /** Binds the schema to a client. With `keys`, secrets are sealed here, and otherwise by the module. Both write the same format. */
    bind(client: AnyClient, options?: BindOptions): Bound<Of>;
    describe(): Description[];
}
export declare function defineKeys<Of extends Members>(options: SchemaOptions, members: Of): Schema<Of>;
export {};
