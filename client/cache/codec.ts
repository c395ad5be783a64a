// This file turns an entry into bytes and back, as docs/formats.md lays them out.

import { crc32 } from "node:zlib";
import { LimitError, messageOf, ValidationError } from "../core/errors.js";
import type { Keyring } from "../secrets/envelope.js";
import { compress, decompress } from "./packing/lz4.js";
import { read } from "./packing/read.js";
import { write } from "./packing/write.js";
import { checkValue } from "./values.js";

const VERSION = 1;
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

type Packed = [freshUntil: number, ttl: number, stale: number, stamps: Stamp[], value: unknown];

function pack({ freshUntil, ttl, stale, stamps, value }: Entry): { packed: Buffer; flags: number } {
  try {
    const { holdsMap } = checkValue(value);
    return { packed: write([freshUntil, ttl, stale, stamps, value], holdsMap), flags: holdsMap ? RECORDS : 0 };
  } catch (error) {
    const cause = error instanceof RangeError ? "it is circular, or too deep" : messageOf(error);
    throw new ValidationError(`the value cannot be cached: ${cause}`);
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
  ) {}

  get seals(): boolean {
    return this.keyring !== undefined;
  }

  encode(key: string, entry: Entry): Buffer {
    const { packed, flags } = pack(entry);
    if (packed.length > MAX_SIZE) throw new LimitError("a cached value is at most 256 MiB");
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
  decode(key: string, bytes: Uint8Array): (Entry & { size: number }) | undefined {
    try {
      const stored = Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
      const frame = this.keyring?.open(stored, { key }) ?? stored;
      const flags = frame.readUInt8(1);
      if (frame[0] !== VERSION || flags > (COMPRESSED | RECORDS) || frame.readUInt32BE(2) !== checksum(frame))
        return undefined;
      const body = frame.subarray(HEADER_SIZE);
      const packed = flags & COMPRESSED ? decompress(body, MAX_SIZE) : body;
      const [freshUntil, ttl, stale, stamps, value] = read(packed, (flags & RECORDS) !== 0) as Packed;
      return Array.isArray(stamps) ? { freshUntil, ttl, stale, stamps, value, size: packed.length } : undefined;
    } catch {
      return undefined;
    }
  }
}
