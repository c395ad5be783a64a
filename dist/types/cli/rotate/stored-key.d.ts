import type { Deployment } from "../deployment.js";
/** Counts how many values each key id holds, and how many are "legacy" or "plain". */
export type Counts = Record<string, number>;
export declare function add(counts: Counts, entries: [string, number][]): void;
/** Returns whether the module refused to open a value or a rule. */
export declare function cannotDecrypt(error: unknown): boolean;
/** This is one key on one node, as a rotation sees it. */
export declare class StoredKey {
    #private;
    private readonly deployment;
    private readonly address;
    readonly name: Buffer;
    constructor(deployment: Deployment, address: string, name: Buffer);
    /** Returns whether the TypeScript package sealed it. For a user who may not read it, the name decides. */
    isClients(): Promise<boolean>;
    /** Yields each step of CRYPTO.RESEAL. */
    reseal(options: string[]): AsyncGenerator<{
        changed: number;
        counts: [string, number][];
    }>;
    /**
     * Counts the values by their key, and changes nothing. Only the module knows rules and the old format, and only headers
     * tell of keys that it lacks.
     */
    count(askModule: boolean): Promise<Counts>;
}
