import { type RedisArgument } from "redis";
import { type Adapter, type CommandOptions, OWN_ADAPTER } from "./adapter.js";
import { type Client } from "./node-redis.js";
/** This is a node-redis client of one node, which its owner closes. */
export interface NodeClient extends Client {
    isOpen: boolean;
    destroy(): void;
}
/** Owns a connection to each node that it has been sent to. It is for short jobs, as it never reconnects. */
export declare class RedirectingClient {
    #private;
    private readonly first;
    private readonly connect;
    /** `first` is the node that commands go to unless they are known to belong elsewhere. */
    constructor(first: Pick<URL, "host" | "hostname">, connect: (address: string) => Promise<NodeClient>);
    /** The adapter does not claim to be a cluster, so whoever needs to know learns that from the module's replies. */
    readonly [OWN_ADAPTER]: Adapter;
    /** Returns the address of a node that a server has named. An empty host stands for that of the first node. */
    addressOf(host: string, port: string): string;
    /** Sends a command as an adapter does, but starts at the node `from` if that is given. */
    sendCommand(args: RedisArgument[], { route, from, ...options }?: CommandOptions & {
        route?: RedisArgument;
        from?: string;
    }): Promise<unknown>;
    close(): Promise<void>;
}
