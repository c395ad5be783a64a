// This file makes the keys of a storage, as docs/formats.md gives them.

import { randomBytes } from "node:crypto";
import type { Range } from "./checked-storage.js";

/** This is the first byte of the root. */
export const FORMAT = { sealed: 1, plaintext: 2 } as const;
export const ROOT_KEY: Buffer = Buffer.from("v");
export const NOTHING: Buffer = Buffer.alloc(0);

const HEAD = "c";
const SPACE = Buffer.from("s");
/** No UTF-8 has this byte, so it is past every name and id. */
const PAST = Buffer.of(0xff);

export const HEADS: Range = [Buffer.from(HEAD), Buffer.concat([Buffer.from(HEAD), PAST])];

export function headKey(collection: string): Buffer {
  return Buffer.from(HEAD + collection);
}

export function collectionOf(key: Buffer): string {
  return key.toString("utf8", HEAD.length);
}

/** A space holds a collection's documents, or one index. Its name is never used again, so it can be emptied at leisure. */
export function newSpace(): string {
  return randomBytes(8).toString("hex");
}

/** Makes keys that are a prefix and an id. */
export class KeySpan {
  readonly #prefix: Buffer;

  private constructor(prefix: Buffer) {
    this.#prefix = prefix;
  }

  static of(space: string, hash: Buffer = NOTHING): KeySpan {
    return new KeySpan(Buffer.concat([SPACE, Buffer.from(space, "hex"), hash]));
  }

  keyOf(id: string | Buffer): Buffer {
    return Buffer.concat([this.#prefix, typeof id === "string" ? Buffer.from(id) : id]);
  }

  idOf(key: Buffer): Buffer {
    return key.subarray(this.#prefix.length);
  }

  /** Returns the range from that id on. */
  range(first: Buffer = NOTHING): Range {
    return [this.keyOf(first), this.keyOf(PAST)];
  }
}

/** Returns the range of every key of a space, where hashes too may follow its name. */
export function wholeSpace(space: string): Range {
  return [KeySpan.of(space).keyOf(NOTHING), KeySpan.of(space).keyOf(Buffer.alloc(64, 0xff))];
}
