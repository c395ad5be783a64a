import { type Socket } from "node:net";
interface Address {
    host: string;
    port: number;
}
interface Sentinel {
    stream?: Socket;
    sentinel(subcommand: string, name: string): Promise<[host: string, port: string]>;
    on(event: string, listener: () => void): void;
    disconnect(): void;
}
/** This is what is used of ioredis's `SentinelConnector`. */
interface Connector {
    /** Holds the Sentinels that were given or found, and the index of the one that the next connection asks first. */
    sentinelIterator: {
        sentinels: Address[];
        cursor: number;
    };
    /** Uses the credentials and the TLS settings that the user gave for Sentinels. */
    connectToSentinel(sentinel: Address, options: object): Sentinel;
    sentinelNatResolve(address: Address): Address;
}
/** This is what is used of an ioredis client that finds its primary through Sentinel. */
export interface SentinelClient {
    stream?: Socket;
    options: {
        name: string;
        role: string;
    };
    connector: Connector;
}
export declare function followSentinels(client: SentinelClient): Promise<void>;
export {};
