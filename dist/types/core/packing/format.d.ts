/** These are MessagePack's first bytes. A family's wider forms follow the one that is named. */
export declare const Token: {
    readonly fixMap: 128;
    readonly fixArray: 144;
    readonly fixText: 160;
    readonly null: 192;
    readonly false: 194;
    readonly true: 195;
    readonly bytes8: 196;
    readonly extension8: 199;
    readonly float: 202;
    readonly double: 203;
    readonly unsigned8: 204;
    readonly unsigned64: 207;
    readonly signed8: 208;
    readonly signed64: 211;
    readonly fixExtension1: 212;
    readonly text8: 217;
    readonly array16: 220;
    readonly map16: 222;
    readonly fixNegative: 224;
};
/** An error, a set, a pattern and a record have one byte of data. Their content is the array that follows it. */
export declare const Extension: {
    readonly undefined: 0;
    readonly bigint: 66;
    readonly error: 101;
    readonly record: 114;
    readonly set: 115;
    readonly binary: 116;
    readonly pattern: 120;
    readonly date: 255;
};
/** With records, the bytes from here up to `Token.fixMap` are not numbers. Each stands for a list of members' names. */
export declare const FIRST_RECORD = 64;
/** The first byte of binary data says which class it has. */
export declare const BINARY_CODES: {
    readonly Int8Array: 0;
    readonly Uint8Array: 1;
    readonly Uint8ClampedArray: 2;
    readonly Int16Array: 3;
    readonly Uint16Array: 4;
    readonly Int32Array: 5;
    readonly Uint32Array: 6;
    readonly Float32Array: 7;
    readonly Float64Array: 8;
    readonly BigInt64Array: 9;
    readonly BigUint64Array: 10;
    readonly Float16Array: 11;
    readonly ArrayBuffer: 16;
    readonly DataView: 17;
};
/** Names a class of binary data. */
export type BinaryClass = keyof typeof BINARY_CODES;
