interface Decoder {
    write(chunk: Buffer): unknown;
}
/** This is what a probe reads of a node-redis client. */
export interface Probed {
    isReady?: boolean;
    /** The earliest releases of version 5 lack it. */
    _getQueue?(): {
        decoder?: Decoder;
    };
}
/** Returns the bytes that a client has received since it was first asked about, if it is connected and that can be known. */
export declare function receivedBy(client: Probed | undefined): number | undefined;
export {};
