// A user's storage may be wrong in ways that would lose documents quietly, or loop for ever. Here those become errors.

import { types } from "node:util";
import { ValidationError } from "../../core/errors.js";
import type { Change, Size, Storage } from "./storage.js";

/** This is a range of keys, without its end. */
export type Range = readonly [start: Buffer, end: Buffer];
/** This is a key and its value. */
export type Pair = [key: Buffer, value: Buffer];

const ZERO = Buffer.of(0);
const EVERYTHING: Range = [ZERO, Buffer.of(0xff)];
/** This is how many entries are read at a time. */
export const PAGE = 256;

function broken(what: string): never {
  throw new ValidationError(`the storage is at fault: ${what}`);
}

function bufferOf(bytes: unknown): Buffer {
  if (Buffer.isBuffer(bytes)) return bytes;
  if (!types.isUint8Array(bytes)) broken("it gave a key or value that is not a Uint8Array");
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Returns the least key that is greater. */
export function after(key: Buffer): Buffer {
  return Buffer.concat([key, ZERO]);
}

export function same(left: Uint8Array | undefined, right: Uint8Array | undefined): boolean {
  return left && right ? Buffer.compare(left, right) === 0 : left === right;
}

/** Wraps a storage, and checks each of its answers. */
export class CheckedStorage {
  readonly #storage: Storage;

  constructor(storage: Storage) {
    for (const name of ["get", "range", "write"] as const)
      if (typeof storage?.[name] !== "function") throw new ValidationError(`a storage needs the method ${name}`);
    this.#storage = storage;
  }

  async get(keys: readonly Buffer[]): Promise<(Buffer | undefined)[]> {
    const values = await this.#storage.get(keys);
    if (!Array.isArray(values) || values.length !== keys.length) broken("get must give an item for each key");
    return Array.from(values, (value) => (value === undefined || value === null ? undefined : bufferOf(value)));
  }

  async range([start, end]: Range, limit: number): Promise<Pair[]> {
    const entries = await this.#storage.range(start, end, limit);
    if (!Array.isArray(entries)) broken("range must give an array");
    const pairs = entries.map((entry): Pair => [bufferOf(entry?.[0]), bufferOf(entry[1])]);
    const isInPlace = ([key]: Pair, i: number): boolean =>
      key.compare(end) < 0 && (i ? key.compare((pairs[i - 1] as Pair)[0]) > 0 : key.compare(start) >= 0);
    if (!pairs.every(isInPlace))
      broken("range must give the keys from start to before end, in the order of their bytes");
    return pairs;
  }

  /** Yields a range in pages, none of them empty. Each is read when it is asked for, so no transaction stays open. */
  async *pages([start, end]: Range, limit: number): AsyncGenerator<Pair[]> {
    for (let from = start; ;) {
      const page = await this.range([from, end], limit);
      if (!page.length) return;
      from = after((page.at(-1) as Pair)[0]);
      yield page;
    }
  }

  async write(expected: readonly Change[], changes: readonly Change[]): Promise<boolean> {
    const isDone = await this.#storage.write(expected, changes);
    return typeof isDone === "boolean" ? isDone : broken("write must give true or false");
  }

  async count(range: Range): Promise<number> {
    let count = 0;
    if (this.#storage.count) count = await this.#storage.count(...range);
    else for await (const page of this.pages(range, PAGE)) count += page.length;
    return Number.isSafeInteger(count) ? count : broken("count must give a number");
  }

  changeCount(): number | undefined {
    const count = this.#storage.changeCount?.();
    return count === undefined || typeof count === "number" ? count : broken("changeCount must give a number at once");
  }

  async flush(): Promise<void> {
    await this.#storage.flush?.();
  }

  async compact(): Promise<void> {
    await this.#storage.compact?.();
  }

  /** If the storage cannot say, its keys and values are added up. */
  async size(): Promise<Size> {
    if (typeof this.#storage.size === "function") {
      const { bytes, reclaimable } = (await this.#storage.size()) ?? {};
      const isSound = [bytes, reclaimable].every((count) => Number.isSafeInteger(count) && count >= 0);
      return isSound ? { bytes, reclaimable } : broken("size must give bytes and reclaimable, as whole numbers");
    }
    let bytes = 0;
    for await (const page of this.pages(EVERYTHING, PAGE))
      for (const [key, value] of page) bytes += key.length + value.length;
    return { bytes, reclaimable: 0 };
  }

  async close(): Promise<void> {
    await this.#storage.close?.();
  }
}
