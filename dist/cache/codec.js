// This file turns an entry into bytes and back, as docs/formats.md lays them out.
import { createRequire } from "node:module";
import { crc32 } from "node:zlib";
import { Packr } from "msgpackr";
import { LimitError, messageOf, ValidationError } from "../core/errors.js";
import { checkValue } from "./values.js";
const VERSION = 1;
const COMPRESSED = 1;
const RECORDS = 2;
const HEADER_SIZE = 6;
const MAX_SIZE = 256 << 20;
const TYPES = { moreTypes: true, useBigIntExtension: true, copyBuffers: true, useToJSON: false };
/** Objects are MessagePack's maps, which is three times quicker to read but leaves nothing for a Map. */
const plain = new Packr({ ...TYPES, useRecords: false, variableMapSize: true });
const withRecords = new Packr({ ...TYPES, mapsAsObjects: false });
let binding;
/** Loads the compressor late, so that importing needs no native code. */
function lz4() {
    binding ??= createRequire(import.meta.url)("lz4-napi");
    return binding;
}
function pack({ freshUntil, ttl, stale, stamps, value }) {
    try {
        const flags = checkValue(value).holdsMap ? RECORDS : 0;
        return { packed: (flags ? withRecords : plain).pack([freshUntil, ttl, stale, stamps, value]), flags };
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
        const squeezed = packed.length > this.compressAbove ? lz4().compressSync(packed) : packed;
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
            if (flags & COMPRESSED && body.readUInt32LE(0) > MAX_SIZE)
                return undefined;
            const packed = flags & COMPRESSED ? lz4().uncompressSync(body) : body;
            const [freshUntil, ttl, stale, stamps, value] = (flags & RECORDS ? withRecords : plain).unpack(packed);
            return Array.isArray(stamps) ? { freshUntil, ttl, stale, stamps, value, size: packed.length } : undefined;
        }
        catch {
            return undefined;
        }
    }
}
