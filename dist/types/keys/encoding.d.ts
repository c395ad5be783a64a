export declare function encode(value: unknown, keepTypes: boolean): string | Buffer;
/** Reads either form, so that a key's declaration can change while it holds a value. */
export declare function decode(key: string, stored: Buffer): unknown;
