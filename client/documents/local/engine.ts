// This file runs the module's own code for documents, in this process. assembly/documents/offline.ts describes the results.

import type { Totals } from "../../commands/documents.js";
import { LimitError, toWeirError, ValidationError } from "../../core/errors.js";
import { type Bytes, host } from "../../engine/host.js";

/** This is a document's id and its text. */
export type Plain = [id: Buffer, text: Buffer];

/** This is a part of a query that an index could answer. */
export interface Term {
  path: string;
  values: Buffer[];
}

/**
 * These are a document's values at a path. They are null if they cannot be listed, so that any query of the path must look
 * at the document.
 */
export type Values = Buffer[] | null;

const DOCUMENTS = Buffer.from("DOCUMENTS");
const LARGEST_BATCH = 256;

class Result {
  readonly #bytes: Buffer;
  #at = 0;

  constructor(args: readonly Bytes[]) {
    const engine = host();
    try {
      this.#bytes = engine.call(DOCUMENTS, ...args.map((arg) => (Buffer.isBuffer(arg) ? arg : Buffer.from(arg))));
    } catch (error) {
      throw toWeirError(error);
    }
  }

  count(): number {
    this.#at += 4;
    return this.#bytes.readInt32LE(this.#at - 4);
  }

  item(): Buffer | null {
    const length = this.count();
    if (length < 0) return null;
    this.#at += length;
    return this.#bytes.subarray(this.#at - length, this.#at);
  }

  values(): Values {
    const count = this.count();
    return count < 0 ? null : Array.from({ length: count }, () => this.item() as Buffer);
  }

  rest<T>(read: () => T): T[] {
    const all: T[] = [];
    while (this.#at < this.#bytes.length) all.push(read());
    return all;
  }
}

/** The engine may stop early, and is then called again. With no documents, it checks the arguments. */
function* batches(action: string, documents: readonly Plain[], args: readonly Bytes[]): Generator<Result> {
  let done = 0;
  do {
    const batch = documents.slice(done, done + LARGEST_BATCH);
    const result = new Result([action, `${batch.length}`, ...batch.flat(), ...args]);
    done += result.count();
    yield result;
  } while (done < documents.length);
}

/** Searches documents. `args` are those of CRYPTO.HFIND. */
export function search(documents: readonly Plain[], args: readonly Bytes[]): Plain[] {
  return [...batches("FIND", documents, args)].flatMap((result) =>
    result.rest(() => [result.item(), result.item()] as Plain),
  );
}

/** Totals documents. `args` are those of CRYPTO.HAGGREGATE. */
export function total(documents: readonly Plain[], args: readonly Bytes[]): Totals[] {
  return Array.from(batches("TOTAL", documents, args), (result) => {
    const [count, numbers] = [result.count(), result.count()];
    const [sum, min = null, max = null] = result.rest(() => result.item()).map((text) => text && Number(`${text}`));
    return { count, numbers, sum: sum as number, min, max };
  });
}

/** Applies a change. With no document, the change is only checked. */
export function change(action: string, key: string, id: string, source: string, text?: Buffer): Buffer | null {
  return new Result([action, key, id, source, ...(text ? [text] : [])]).item();
}

/** Returns the terms of a query, which must be known to compile. */
export function termsOf(query: string): Term[] {
  const result = new Result(["TERMS", query]);
  return result.rest(() => ({ path: `${result.item()}`, values: result.values() as Buffer[] }));
}

/** Returns each document's values at each path. One that the engine refuses is left for a query to complain of. */
export function valuesOf(key: string, documents: readonly Plain[], paths: readonly string[]): Values[][] {
  try {
    return [...batches("VALUES", documents, [key, ...paths])].flatMap((result) =>
      result.rest(() => paths.map(() => result.values())),
    );
  } catch (error) {
    if (!documents.length || !(error instanceof LimitError || error instanceof ValidationError)) throw error;
    return documents.length > 1 ? documents.flatMap((one) => valuesOf(key, [one], paths)) : [paths.map(() => null)];
  }
}
