import type { Deployment } from "../deployment.js";
/** How many values each key id holds; also "legacy" and "plain". */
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
    /** Whether the TypeScript package sealed it. For a user who may not read it, the name decides. */
    isClients(): Promise<boolean>;
    /** Yields each step of CRYPTO.RESEAL. */
    reseal(options: string[]): AsyncGenerator<{
        changed: number;
        counts: [string, number][];
    }>;
    /** Changes nothing. Only the module knows rules and the old format, and only headers tell of keys that it lacks. */
    count(askModule: boolean): Promise<Counts>;
}
