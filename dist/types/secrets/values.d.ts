import { inspect } from "node:util";
export declare const MAX_VALUE_LENGTH: number;
/** Expands `${NAME}` on demand, so that one bad value does not spoil the rest. No error quotes a value. */
export declare class Expander {
    #private;
    readonly raw: ReadonlyMap<string, string>;
    constructor(raw: ReadonlyMap<string, string>);
    expand(name: string, path?: string[]): string | undefined;
}
/** Keeps a text from being expanded. */
export declare function literal(text: string): string;
/** These are the options of `fillEnv`. */
export interface FillOptions {
    /** Says whether a secret replaces a variable that is set. The default is true. */
    override?: boolean;
    /** The default is `process.env`. */
    env?: Record<string, string | undefined>;
}
/** This is a set of secrets as it was loaded. */
export declare class Secrets {
    #private;
    constructor(expander: Expander, prefix?: string);
    get names(): string[];
    get(name: string): string | undefined;
    get(name: string, fallback: string): string;
    /** Returns a secret as it is stored, with its references. */
    raw(name: string): string | undefined;
    /** Throws, naming all that are missing. */
    require(...names: string[]): this;
    /** Returns the secrets whose names start with `prefix`, without it. */
    scope(prefix: string): Secrets;
    /** This and the other casts throw for a missing secret that has no fallback. */
    integer(name: string, fallback?: number): number;
    boolean(name: string, fallback?: boolean): boolean;
    json<T = unknown>(name: string, fallback?: T): T;
    /** Returns every value, unmasked. */
    reveal(): Record<string, string>;
    /** Copies the secrets into `env`, all or none, and returns the names that it set. */
    fillEnv(options?: FillOptions): string[];
    toJSON(): Record<string, string>;
    [inspect.custom](): Record<string, string>;
}
/** This is one entry of a secret's history. */
export declare class Version {
    #private;
    readonly version: number;
    readonly at: Date;
    constructor(version: number, at: Date, value: string | null);
    get deleted(): boolean;
    /** Returns the value as it was stored, or null for a deletion. */
    reveal(): string | null;
}
