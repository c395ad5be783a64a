import type { Deployment, Node } from "./deployment.js";
/** This is a policy's log, with the memory that it takes. */
export interface Log {
    key: string;
    database: number;
    bytes: number;
}
/** Tells how full a node is. */
export interface Fullness {
    /** These are the bytes that count against `maxmemory`. */
    used: number;
    maxmemory: number;
    refusesWrites: boolean;
    /** These are the policies' logs that each take a large part of the memory, with the largest first. */
    logs: Log[];
}
/** Tells how full a node is, or returns undefined for one that has room. `memory` is that section of its INFO. */
export declare function fullnessOf(deployment: Deployment, { address, primary }: Node, memory: Record<string, string>): Promise<Fullness | undefined>;
export declare function describeFullness(address: string, { used, maxmemory, refusesWrites, logs }: Fullness): string;
