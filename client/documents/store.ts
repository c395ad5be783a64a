// What a collection asks of the place where its documents are. Ids, documents and queries arrive checked, as text.

import type { FindOptions, Totals } from "../commands/documents.js";
import type { Found } from "./order.js";

export interface IndexInfo {
  path: string;
  /** Made because queries kept testing the path, and not by `createIndex`. */
  automatic: boolean;
  /** False while it is being built. */
  ready: boolean;
}

export interface Plan {
  /** The path of the index that the query would use, or null if it would scan. */
  index: string | null;
}

/** A collection has methods of the same names. */
export interface Indexing {
  /** Resolves once the index is ready. */
  createIndex(path: string): Promise<void>;
  /** False if there was none. */
  dropIndex(path: string): Promise<boolean>;
  listIndexes(): Promise<IndexInfo[]>;
  explain(query: string): Promise<Plan>;
}

export interface Store extends Indexing {
  /** The name that documents are bound to. */
  readonly key: string;
  /** Whether `find` can give a document twice. */
  readonly repeats: boolean;
  /** All or none. */
  set(entries: readonly (readonly [id: string, text: string])[]): Promise<void>;
  get(ids: readonly string[]): Promise<(Buffer | null)[]>;
  patch(id: string, patch: string): Promise<boolean>;
  /** With update operators. */
  update(id: string, update: string): Promise<boolean>;
  delete(id: string): Promise<boolean>;
  drop(): Promise<void>;
  size(): Promise<number>;
  /** No page is empty. */
  find(query: string, options: FindOptions): AsyncIterable<Found[]>;
  /** No document is counted twice. */
  total(query: string, path: string): Promise<Totals>;
}
