// A folder is a small run called `head`, which has the latest changes and lists the other runs. A page can only replace a
// file whole, so every commit replaces the head, and that alone makes it take effect. When the head has grown, its
// changes move to a new run, which takes in each older one that is not much larger. So there are few runs, and a value is
// written again only a few times.

import { randomBytes } from "node:crypto";
import type { Files } from "./files.js";
import { isLive, pagesOf, valuesOf, walk } from "./layers.js";
import { Damage, encodeRun, type Item, Run } from "./run.js";

const HEAD = "head";
const HEAD_BYTES = 64 << 10;
/** The head lists the runs under this key, which no storage is ever given. */
const LIST_KEY = "";
const FIRST_KEY = "\0";
/** A browser may leave its copy of a file behind, under a longer name. */
const RUN_NAME = /^[0-9a-f]{16}\.run/;

export function isQuotaError(error: unknown): boolean {
  return (error as Error).name === "QuotaExceededError";
}

async function named(name: string, file: Blob | Buffer | undefined): Promise<Run> {
  if (!file) throw new Damage(`its file ${name} is missing`);
  try {
    return await Run.open(file);
  } catch (error) {
    throw error instanceof Damage ? new Damage(`its file ${name} ${error.message}`) : error;
  }
}

function listOf(names: readonly string[]): Item {
  return [LIST_KEY, Buffer.from(names.join())];
}

/** This is what a folder held at one moment. It is good for as long as the folder is held. */
export class Snapshot {
  private constructor(
    private readonly files: Files,
    /** It is empty in a new folder. */
    private readonly headBytes: Buffer,
    private readonly head: Run,
    /** These are by name, the newest first. */
    private readonly older: ReadonlyMap<string, Run>,
  ) {}

  /** Reads only the files that have changed since `last`. */
  static async take(files: Files, last?: Snapshot): Promise<Snapshot> {
    const bytes = Buffer.from((await (await files.read(HEAD))?.arrayBuffer()) ?? new ArrayBuffer(0));
    if (!bytes.length) {
      if ((await files.names()).some((name) => RUN_NAME.test(name)))
        throw new Damage("its file head is missing or empty");
      return new Snapshot(files, bytes, await Run.of([listOf([])]), new Map());
    }
    if (last?.headBytes.equals(bytes)) return new Snapshot(files, bytes, last.head, last.older);
    const head = await named(HEAD, bytes);
    const list = (await valuesOf([head], [LIST_KEY])).get(LIST_KEY)?.toString();
    const names = list ? list.split(",") : [];
    if (list === undefined || !names.every((name) => RUN_NAME.test(name))) throw new Damage("its file head is damaged");
    const older = new Map<string, Run>();
    for (const name of names) older.set(name, last?.older.get(name) ?? (await named(name, await files.read(name))));
    return new Snapshot(files, bytes, head, older);
  }

  /** The newest comes first. */
  get runs(): Run[] {
    return [this.head, ...this.older.values()];
  }

  /** Makes all the changes, or throws and makes none. */
  async commit(changes: ReadonlyMap<string, Item[1]>): Promise<void> {
    const fresh = await Run.of([...changes].sort(([a], [b]) => (a < b ? -1 : 1)));
    let size = fresh.size + this.head.size;
    if (size <= HEAD_BYTES) return this.#replaceHead([fresh, this.head]);
    // Runs with no head would look like damage, if the tab closed between the two writes.
    if (!this.headBytes.length) await this.#replaceHead([this.head]);
    let taken = 0;
    for (const run of this.older.values()) {
      if (run.size > 2 * size) break;
      size += run.size;
      taken++;
    }
    try {
      await this.#merge([fresh], taken);
    } catch (error) {
      // There may be room for the changes, though not for a copy of the older runs.
      if (!taken || !isQuotaError(error)) throw error;
      await this.#merge([fresh], 0);
    }
  }

  /** Leaves one run, which holds nothing that was deleted or replaced. */
  async compact(): Promise<void> {
    if (this.headBytes.length) await this.#merge([], this.older.size);
  }

  #replaceHead(runs: readonly Run[]): Promise<void> {
    return this.files.replace(HEAD, encodeRun(pagesOf(walk(runs, LIST_KEY))));
  }

  /** Moves some changes, the head's, and those of the newest `count` runs, into one new run. */
  async #merge(fresh: readonly Run[], count: number): Promise<void> {
    const name = `${randomBytes(8).toString("hex")}.run`;
    const places = walk([...fresh, ...this.runs.slice(0, 1 + count)], FIRST_KEY);
    try {
      // A deletion is kept for as long as there is an older run for it to hide.
      await this.files.replace(name, encodeRun(pagesOf(count < this.older.size ? places : places.filter(isLive))));
      await this.#replaceHead([await Run.of([listOf([name, ...this.older.keys().drop(count)])])]);
    } finally {
      // If this fails, the next merge does it.
      await this.#removeUnlisted().catch(() => {});
    }
  }

  /** This also clears up after a merge that failed, or whose tab was closed. */
  async #removeUnlisted(): Promise<void> {
    const { older } = await Snapshot.take(this.files, this);
    for (const name of await this.files.names())
      if (RUN_NAME.test(name) && !older.has(name)) await this.files.remove(name);
  }
}
