// The native addon: host/node/addon.cc, and behind it assembly/offline.ts.

import { createRequire } from "node:module";
import { toWeirError } from "../core/errors.js";
import { built } from "../core/package.js";

/** The results end to end, and the errors by their records' numbers. */
export interface Replies {
  results: string;
  errors: Record<number, string>;
}

/** What a guest keeps from call to call, for one owner. */
export interface Table {
  /** One call for each record of the last argument. */
  callEach(...args: Buffer[]): Replies;
  /** On another thread. The arguments must not change meanwhile. */
  callEachAsync(...args: Buffer[]): Promise<Replies>;
  count(): number;
}

interface Addon {
  Table: new () => Table;
  call(...args: Buffer[]): Buffer;
  loadKeys(path: string): void;
}

export type Bytes = string | Uint8Array;

let loaded: Addon | undefined;

export function addon(): Addon {
  loaded ??= createRequire(import.meta.url)(built("weir.node")) as Addon;
  return loaded;
}

export function call(...args: (Bytes | undefined)[]): Buffer {
  const engine = addon();
  try {
    return engine.call(...args.flatMap((arg) => (arg === undefined ? [] : [Buffer.from(arg)])));
  } catch (error) {
    throw toWeirError(error);
  }
}
