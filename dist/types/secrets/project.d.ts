import { type AnyClient } from "../connections/link.js";
import { type Duration } from "../core/duration.js";
import { type Keys } from "./strength.js";
import { Secrets, Version } from "./values.js";
export interface ProjectOptions {
    client: AnyClient;
    project: string;
    environment: string;
    keys: Keys;
    /** How long `load` serves what it has without asking again. The default is 5 minutes. */
    ttl?: Duration;
    /** For how much longer it serves that while it asks, or while Redis is away. The default is a day. */
    stale?: Duration;
    /** For each read. The default is 5 s. */
    deadline?: Duration;
}
interface SetOptions {
    ifVersion?: number;
}
export declare function checkName(name: string): void;
export declare class ProjectSecrets {
    #private;
    constructor({ client, project, environment, keys, ttl, stale, deadline }: ProjectOptions);
    load(): Promise<Secrets>;
    /** The latest version of each secret that is set, read now. */
    list(): Promise<Map<string, Version>>;
    /** Returns the new version. With `ifVersion`, 0 for a secret that was never set, it throws if that has been passed. */
    set(name: string, value: string, options?: SetOptions): Promise<number>;
    /** Sets all or none, and returns their versions. */
    setMany(values: Record<string, string>): Promise<Record<string, number>>;
    /** Stores what `change` makes of the raw value, or deletes it for null. It runs again if another writer comes between. */
    update(name: string, change: (value: string | undefined, version: number) => string | null | Promise<string | null>): Promise<number>;
    /** Its history stays. */
    delete(name: string): Promise<void>;
    /** The last 100 versions, the newest first. */
    history(name: string): Promise<Version[]>;
    /** Stores an earlier value, by default the one before the last, as a new version. */
    rollback(name: string, to?: number): Promise<number>;
    /** Seals every value and its history with the first key, and counts those that changed. */
    rotate(): Promise<number>;
}
export declare function createSecrets(options: ProjectOptions): ProjectSecrets;
export {};
