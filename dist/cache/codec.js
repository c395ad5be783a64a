// This file turns an entry into bytes and back, as docs/formats.md lays them out.
import { crc32 } from "node:zlib";
import { LimitError, ValidationError } from "../core/errors.js";
import { checkValue, faultOf } from "../core/packing/check.js";
import { read } from "../core/packing/read.js";
import { write } from "../core/packing/write.js";
import { compress, decompress } from "./lz4.js";
import { serialized } from "./serializers.js";
/** An entry of version 1 holds its value as MessagePack, and one of version 2 holds a serializer's bytes and name. */
const VERSIONS = { packed: 1, serialized: 2 };
const COMPRESSED = 1;
const RECORDS = 2;
const HEADER_SIZE = 6;
const MAX_SIZE = 256 << 20;
function pack({ freshUntil, ttl, stale, stamps, value }, serializer) {
    try {
        if (serializer)
            return {
                packed: write([freshUntil, ttl, stale, stamps, serialized(serializer, value), serializer.name], false),
                flags: 0,
            };
        const { holdsMap } = checkValue(value);
        return { packed: write([freshUntil, ttl, stale, stamps, value], holdsMap), flags: holdsMap ? RECORDS : 0 };
    }
    catch (error) {
        throw new ValidationError(`the value cannot be cached: ${faultOf(error)}`);
    }
}
function checksum(frame) {
    return crc32(frame.subarray(HEADER_SIZE), frame.readUInt16BE(0));
}
/** Packs, compresses and seals entries. */
export class Codec {
    compressAbove;
    keyring;
    serializer;
    constructor(compressAbove, keyring, serializer) {
        this.compressAbove = compressAbove;
        this.keyring = keyring;
        this.serializer = serializer;
    }
    get #version() {
        return this.serializer ? VERSIONS.serialized : VERSIONS.packed;
    }
    get seals() {
        return this.keyring !== undefined;
    }
    encode(key, entry) {
        const { packed, flags } = pack(entry, this.serializer);
        if (packed.length > MAX_SIZE)
            throw new LimitError("a cached value is at most 256 MiB");
        const squeezed = packed.length > this.compressAbove ? compress(packed) : packed;
        const body = squeezed.length < packed.length ? squeezed : packed;
        const frame = Buffer.allocUnsafe(HEADER_SIZE + body.length);
        frame[0] = this.#version;
        frame[1] = body === packed ? flags : flags | COMPRESSED;
        body.copy(frame, HEADER_SIZE);
        frame.writeUInt32BE(checksum(frame), 2);
        return this.keyring?.seal(frame, { key }) ?? frame;
    }
    /** Reads an entry. It returns undefined if it is damaged, is another serializer's, or no key opens it. `size` is before compression. */
    decode(key, bytes) {
        try {
            const stored = Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
            const frame = this.keyring?.open(stored, { key }) ?? stored;
            const flags = frame.readUInt8(1);
            if (frame[0] !== this.#version || flags > (COMPRESSED | RECORDS) || frame.readUInt32BE(2) !== checksum(frame))
                return undefined;
            const body = frame.subarray(HEADER_SIZE);
            const packed = flags & COMPRESSED ? decompress(body, MAX_SIZE) : body;
            const [freshUntil, ttl, stale, stamps, held, name] = read(packed, (flags & RECORDS) !== 0);
            if (!Array.isArray(stamps) || name !== this.serializer?.name)
                return undefined;
            const value = this.serializer ? this.serializer.deserialize(held) : held;
            return { freshUntil, ttl, stale, stamps, value, size: packed.length };
        }
        catch {
            return undefined;
        }
    }
}
