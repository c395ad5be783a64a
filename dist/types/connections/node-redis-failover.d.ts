import type { RedisClientType } from "redis";
interface Node {
    /** This is the address as the cluster names it, before any `nodeAddressMap`. */
    address: string;
    client?: RedisClientType;
}
/** This is what a node-redis cluster client knows of its nodes and slots. */
export interface Topology {
    isOpen: boolean;
    masters: Node[];
    replicas: Node[];
    slots: ({
        master: Node;
    } | undefined)[];
    nodeClient(node: Node): Promise<RedisClientType>;
    /** Reads the slots from the server of this client, as after a redirect. */
    _slots: {
        rediscover(source: RedisClientType): Promise<void>;
    };
}
export declare function followCluster(cluster: Topology): Promise<void>;
export {};
