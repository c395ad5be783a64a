// This file turns an entry into bytes and back, as docs/formats.md lays them out.
import { crc32 } from "node:zlib";
import { LimitError, messageOf, ValidationError } from "../core/errors.js";
import { compress, decompress } from "./packing/lz4.js";
import { read } from "./packing/read.js";
import { write } from "./packing/write.js";
import { checkValue } from "./values.js";
const VERSION = 1;
const COMPRESSED = 1;
const RECORDS = 2;
const HEADER_SIZE = 6;
const MAX_SIZE = 256 << 20;
function pack({ freshUntil, ttl, stale, stamps, value }) {
    try {
        const { holdsMap } = checkValue(value);
        return { packed: write([freshUntil, ttl, stale, stamps, value], holdsMap), flags: holdsMap ? RECORDS : 0 };
    }
    catch (error) {
        const cause = error instanceof RangeError ? "it is circular, or too deep" : messageOf(error);
        throw new ValidationError(`the value cannot be cached: ${cause}`);
    }
}
function checksum(frame) {
    return crc32(frame.subarray(HEADER_SIZE), frame.readUInt16BE(0));
}
/** Packs, compresses and seals entries. */
export class Codec {
    compressAbove;
    keyring;
    constructor(compressAbove, keyring) {
        this.compressAbove = compressAbove;
        this.keyring = keyring;
    }
    get seals() {
        return this.keyring !== undefined;
    }
    encode(key, entry) {
        const { packed, flags } = pack(entry);
        if (packed.length > MAX_SIZE)
            throw new LimitError("a cached value is at most 256 MiB");
        const squeezed = packed.length > this.compressAbove ? compress(packed) : packed;
        const body = squeezed.length < packed.length ? squeezed : packed;
        const frame = Buffer.allocUnsafe(HEADER_SIZE + body.length);
        frame[0] = VERSION;
        frame[1] = body === packed ? flags : flags | COMPRESSED;
        body.copy(frame, HEADER_SIZE);
        frame.writeUInt32BE(checksum(frame), 2);
        return this.keyring?.seal(frame, { key }) ?? frame;
    }
    /** Reads an entry. It returns undefined if it is damaged, or no key opens it. `size` is before compression. */
    decode(key, bytes) {
        try {
            const stored = Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
            const frame = this.keyring?.open(stored, { key }) ?? stored;
            const flags = frame.readUInt8(1);
            if (frame[0] !== VERSION || flags > (COMPRESSED | RECORDS) || frame.readUInt32BE(2) !== checksum(frame))
                return undefined;
            const body = frame.subarray(HEADER_SIZE);
            const packed = flags & COMPRESSED ? decompress(body, MAX_SIZE) : body;
            const [freshUntil, ttl, stale, stamps, value] = read(packed, (flags & RECORDS) !== 0);
            return Array.isArray(stamps) ? { freshUntil, ttl, stale, stamps, value, size: packed.length } : undefined;
        }
        catch {
            return undefined;
        }
    }
}
