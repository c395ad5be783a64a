// This file turns an entry into bytes and back, as docs/formats.md lays them out.

import { crc32 } from "node:zlib";
import { LimitError, ValidationError } from "../core/errors.js";
import { checkValue, faultOf } from "../core/packing/check.js";
import { read } from "../core/packing/read.js";
import { write } from "../core/packing/write.js";
import type { Keyring } from "../secrets/envelope.js";
import { compress, decompress } from "./lz4.js";
import { type Serializer, serialized } from "./serializers.js";

/** An entry of version 1 holds its value as MessagePack, and one of version 2 holds a serializer's bytes and name. */
const VERSIONS = { packed: 1, serialized: 2 };
const COMPRESSED = 1;
const RECORDS = 2;
const HEADER_SIZE = 6;
const MAX_SIZE = 256 << 20;

/** This is a tag's key, and the random value that it had before the entry was made. Deleting the tag changes that value. */
export type Stamp = [key: string, token: string];

/** This is a cached value, with its lifetime and its tags. */
export interface Entry {
  value: unknown;
  /** The time is in Unix milliseconds. It may be served stale for `stale` after that. */
  freshUntil: number;
  ttl: number;
  stale: number;
  stamps: Stamp[];
}

type Packed = [freshUntil: number, ttl: number, stale: number, stamps: Stamp[], value: unknown, serializer?: string];

function pack(
  { freshUntil, ttl, stale, stamps, value }: Entry,
  serializer?: Serializer,
): { packed: Buffer; flags: number } {
  try {
    if (serializer)
      return {
        packed: write([freshUntil, ttl, stale, stamps, serialized(serializer, value), serializer.name], false),
        flags: 0,
      };
    const { holdsMap } = checkValue(value);
    return { packed: write([freshUntil, ttl, stale, stamps, value], holdsMap), flags: holdsMap ? RECORDS : 0 };
  } catch (error) {
    throw new ValidationError(`the value cannot be cached: ${faultOf(error)}`);
  }
}

function checksum(frame: Buffer): number {
  return crc32(frame.subarray(HEADER_SIZE), frame.readUInt16BE(0));
}

/** Packs, compresses and seals entries. */
export class Codec {
  constructor(
    private readonly compressAbove: number,
    private readonly keyring: Keyring | undefined,
    private readonly serializer?: Serializer,
  ) {}

  get #version(): number {
    return this.serializer ? VERSIONS.serialized : VERSIONS.packed;
  }

  get seals(): boolean {
    return this.keyring !== undefined;
  }

  encode(key: string, entry: Entry): Buffer {
    const { packed, flags } = pack(entry, this.serializer);
    if (packed.length > MAX_SIZE) throw new LimitError("a cached value is at most 256 MiB");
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
  decode(key: string, bytes: Uint8Array): (Entry & { size: number }) | undefined {
    try {
      const stored = Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
      const frame = this.keyring?.open(stored, { key }) ?? stored;
      const flags = frame.readUInt8(1);
      if (frame[0] !== this.#version || flags > (COMPRESSED | RECORDS) || frame.readUInt32BE(2) !== checksum(frame))
        return undefined;
      const body = frame.subarray(HEADER_SIZE);
      const packed = flags & COMPRESSED ? decompress(body, MAX_SIZE) : body;
      const [freshUntil, ttl, stale, stamps, held, name] = read(packed, (flags & RECORDS) !== 0) as Packed;
      if (!Array.isArray(stamps) || name !== this.serializer?.name) return undefined;
      const value = this.serializer ? this.serializer.deserialize(held as Buffer) : held;
      return { freshUntil, ttl, stale, stamps, value, size: packed.length };
    } catch {
      return undefined;
    }
  }
}
