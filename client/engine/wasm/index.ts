// This is the JavaScript host. It runs the guest on Node's own WebAssembly, and does what host/core/ and host/node/ do
// for the addon. assembly/abi/imports/ says what each import does.

import { hash } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { wasm } from "#binaries";
import type { Host, Replies, Table } from "../interface.js";
import { outOfTime, resetBudget } from "./budget.js";
import { cacheImports, clearCache } from "./cache.js";
import { cryptoImports, openKeyring } from "./keys.js";
import { dropLibrary, libraryImports, trimLibrary } from "./library.js";
import { memory } from "./memory.js";
import { ExpiringTable } from "./table.js";
import {
  addText,
  NO_TEXT,
  resetTexts,
  returnedText,
  stringOf,
  type Text,
  textAt,
  textImports,
  textOf,
  viewOf,
} from "./texts.js";
import { compile, type Exports, instantiate, type Module, unavailable } from "./webassembly.js";

interface Guest extends Exports {
  run(entry: number, count: number, settings: number): number;
}

const ENTRY_OFFLINE = 1;
const SETTING_BIND_NAMES = 2;
/** WebAssembly cannot give pages back, so an instance that has touched more than this is replaced. */
const KEPT_MEMORY = 8 << 20;
/** This unwinds a call that the guest has refused. It is no Error, as making a stack trace would cost more than the call. */
const REFUSED = Symbol("refused");

let module: Module | undefined;
let guest: Guest | undefined;
let inUse: ExpiringTable | undefined;
let refusal = "";
let memoryUsed = 0;

function table(): ExpiringTable {
  if (!inUse) throw new Error("no table");
  return inUse;
}

const imports = {
  core: {
    ...textImports,
    ...libraryImports,
    ...cacheImports,
    clock_now: (): bigint => BigInt(Date.now()),
    clock_fix: unavailable,
    out_of_time: outOfTime,
    sha256: (text: number, out: number): void => memory.bytes.set(hash("sha256", viewOf(textAt(text)), "buffer"), out),
    reply_error(start: number, length: number): void {
      refusal = memory.bytes.toString("utf8", start, start + length);
    },
    refuse(_reason: number, used: number): never {
      memoryUsed = used;
      throw REFUSED;
    },
  },
  crypto: {
    ...cryptoImports,
    // These serve only the commands of a server.
    cipher_open_bare: unavailable,
    keyring_reload: unavailable,
    plugin_block_size: (): number => 0,
    plugin_apply: unavailable,
  },
  store: {
    table_stamp: (): bigint => table().stamp,
    table_get(key: number, now: bigint): number {
      const value = table().get(textAt(key), Number(now));
      return value ? addText(value) : NO_TEXT;
    },
    table_put(key: number, value: number, expiry: bigint, now: bigint): void {
      table().put(textAt(key), value === NO_TEXT ? undefined : textAt(value), Number(expiry), Number(now));
    },
  },
};

function dropGuest(): void {
  guest = undefined;
  memory.bytes = Buffer.alloc(0);
}

function startGuest(): Guest {
  module ??= compile(wasm("guest"));
  const started = instantiate<Guest>(module, imports);
  memory.bytes = Buffer.from(started.memory.buffer);
  return started;
}

/** Returns the guest's result, which is good until the next call, or the error that the call ended with. */
function run(args: readonly Text[], store?: ExpiringTable): Text | string {
  guest ??= startGuest();
  inUse = store;
  resetTexts(args);
  resetBudget();
  try {
    memoryUsed = guest.run(ENTRY_OFFLINE, args.length, SETTING_BIND_NAMES);
    return returnedText();
  } catch (error) {
    if (error === REFUSED) return refusal;
    dropGuest();
    dropLibrary();
    return (error as Error).message;
  } finally {
    inUse = undefined;
    resetTexts([]);
    if (memoryUsed > KEPT_MEMORY) dropGuest();
    trimLibrary();
  }
}

class OwnedTable implements Table {
  readonly #store = new ExpiringTable();

  callEach(...given: Buffer[]): Replies {
    const args = given.map(textOf);
    const bytes = given.at(-1) as Buffer;
    const replies: Replies = { results: "", errors: {} };
    for (let at = 0, number = 0; at < bytes.length; number++) {
      const record = { bytes, start: at + 4, length: bytes.readUInt32LE(at) };
      at = record.start + record.length;
      args[args.length - 1] = record;
      const answer = run(args, this.#store);
      if (typeof answer === "string") replies.errors[number] = answer;
      else replies.results += stringOf(answer, "utf8");
    }
    return replies;
  }

  async callEachAsync(...args: Buffer[]): Promise<Replies> {
    await setImmediate();
    return this.callEach(...args);
  }

  count(): number {
    return this.#store.size;
  }

  sweep(time: number): void {
    this.#store.sweep(time);
  }
}

export const javaScriptHost: Host = {
  Table: OwnedTable,
  call(...args: Buffer[]): Buffer {
    const answer = run(args.map(textOf));
    if (typeof answer === "string") throw new Error(answer);
    return Buffer.from(viewOf(answer));
  },
  loadKeys(path: string): void {
    // What was made with a key must not outlive it.
    clearCache();
    dropGuest();
    dropLibrary();
    openKeyring(path);
  },
};
