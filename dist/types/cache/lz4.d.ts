export declare function compress(input: Buffer): Buffer;
/** Throws if the bytes are damaged, or would give more than `maxSize`. */
export declare function decompress(input: Buffer, maxSize: number): Buffer;
