import { type AnyClient } from "../connections/link.js";
import { type Duration } from "../core/duration.js";
import { type Keys } from "./strength.js";
import { type TokenInfo } from "./tokens.js";
import { Secrets, Version } from "./values.js";
/** These are the options of `createSecrets`. */
export interface ProjectOptions {
    client: AnyClient;
    project: string;
    environment: string;
    keys: Keys;
    /** Sets how long `load` serves what it has without asking again. The default is 5 minutes. */
    ttl?: Duration;
    /** Sets for how much longer it serves that while it asks, or while Redis is away. The default is a day. */
    stale?: Duration;
    /** This deadline is for each read. The default is 5 s. */
    deadline?: Duration;
}
/** These are its options for a service that has a token in place of the keys. */
export interface TokenOptions extends Omit<ProjectOptions, "keys"> {
    token: string;
    keys?: never;
}
interface SetOptions {
    ifVersion?: number;
}
export declare function checkName(name: string): void;
/** Reads and writes the secrets of one project and environment. */
export declare class ProjectSecrets {
    #private;
    constructor(options: ProjectOptions | TokenOptions);
    load(): Promise<Secrets>;
    /** Lists the latest version of each secret that is set, as it is now. */
    list(): Promise<Map<string, Version>>;
    /** Returns the new version. With `ifVersion`, 0 for a secret that was never set, it throws if that has been passed. */
    set(name: string, value: string, options?: SetOptions): Promise<number>;
    /** Sets all or none, and returns their versions. */
    setMany(values: Record<string, string>): Promise<Record<string, number>>;
    /** Stores what `change` makes of the raw value, or deletes it for null. It runs again if another writer comes between. */
    update(name: string, change: (value: string | undefined, version: number) => string | null | Promise<string | null>): Promise<number>;
    /** Deletes a secret. Its history stays. */
    delete(name: string): Promise<void>;
    /** Returns the last 100 versions, with the newest first. */
    history(name: string): Promise<Version[]>;
    /** Stores an earlier value, by default the one before the last, as a new version. */
    rollback(name: string, to?: number): Promise<number>;
    /** Makes a token that a service can use in place of the keys. It is stored nowhere, so it cannot be shown again. */
    createToken(name: string): Promise<string>;
    listTokens(): Promise<TokenInfo[]>;
    /** Stops a token from working. It cannot take back the keys or the secrets that its holder has read. */
    revokeToken(name: string): Promise<void>;
    /** Gives the keys to every token. It then seals every value and its history with the first, and counts those that changed. */
    rotate(): Promise<number>;
}
export declare function createSecrets(options: ProjectOptions | TokenOptions): ProjectSecrets;
export {};
