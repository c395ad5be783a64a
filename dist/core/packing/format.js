// This file names the parts of a packed value's bytes, which are MessagePack with msgpackr's extensions.
/** These are MessagePack's first bytes. A family's wider forms follow the one that is named. */
export const Token = {
    fixMap: 0x80,
    fixArray: 0x90,
    fixText: 0xa0,
    null: 0xc0,
    false: 0xc2,
    true: 0xc3,
    bytes8: 0xc4,
    extension8: 0xc7,
    float: 0xca,
    double: 0xcb,
    unsigned8: 0xcc,
    unsigned64: 0xcf,
    signed8: 0xd0,
    signed64: 0xd3,
    fixExtension1: 0xd4,
    text8: 0xd9,
    array16: 0xdc,
    map16: 0xde,
    fixNegative: 0xe0,
};
/** An error, a set, a pattern and a record have one byte of data. Their content is the array that follows it. */
export const Extension = {
    undefined: 0x00,
    bigint: 0x42,
    error: 0x65,
    record: 0x72,
    set: 0x73,
    binary: 0x74,
    pattern: 0x78,
    date: 0xff,
};
/** With records, the bytes from here up to `Token.fixMap` are not numbers. Each stands for a list of members' names. */
export const FIRST_RECORD = 0x40;
/** The first byte of binary data says which class it has. */
export const BINARY_CODES = {
    Int8Array: 0,
    Uint8Array: 1,
    Uint8ClampedArray: 2,
    Int16Array: 3,
    Uint16Array: 4,
    Int32Array: 5,
    Uint32Array: 6,
    Float32Array: 7,
    Float64Array: 8,
    BigInt64Array: 9,
    BigUint64Array: 10,
    Float16Array: 11,
    ArrayBuffer: 16,
    DataView: 17,
};
