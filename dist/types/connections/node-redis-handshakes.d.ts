import { type Connections } from "./handshakes.js";
export declare function clientConnections(given: object): Connections;
/** A pool passes on its clients' errors, but shows neither their attempts nor their address. */
export declare function poolConnections(given: object): Connections;
export declare function clusterConnections(given: object): Connections;
export declare function sentinelConnections(given: object): Connections;
