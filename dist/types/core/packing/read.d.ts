/** Throws unless the bytes are one whole value. Binary data is copied out of them. */
export declare function read(bytes: Buffer, withRecords: boolean): unknown;
