import type { Deployment, Node } from "./deployment.js";
export interface Log {
    key: string;
    database: number;
    bytes: number;
}
export interface Fullness {
    /** The bytes that count against `maxmemory`. */
    used: number;
    maxmemory: number;
    refusesWrites: boolean;
    /** The policies' logs that each take a large part of the memory, with the largest first. */
    logs: Log[];
}
/** Undefined for a node that has room. `memory` is that section of its INFO. */
export declare function fullnessOf(deployment: Deployment, { address, primary }: Node, memory: Record<string, string>): Promise<Fullness | undefined>;
export declare function describeFullness(address: string, { used, maxmemory, refusesWrites, logs }: Fullness): string;
