// This takes the place of documents/local/folder.ts: a storage in the origin's private file system. Each step
// into that takes about a millisecond, so calls that come together share one turn at the folder's lock, and writes share a commit.

import { setImmediate } from "node:timers/promises";
import { messageOf, UnavailableError, ValidationError } from "../../core/errors.js";
import { same } from "../../documents/local/checked-storage.js";
import type { Change, Entry, Storage } from "../../documents/local/storage.js";
import { Files, hasFileSystem } from "./files.js";
import { isLive, itemsAt, takePage, valuesOf, walk } from "./layers.js";
import { Damage, type Item } from "./run.js";
import { isQuotaError, Snapshot } from "./snapshot.js";

interface Write {
  expected: Item[];
  changes: Item[];
}

/** This is a call that waits for its turn. */
interface Waiting<Request, Result> extends PromiseWithResolvers<Result> {
  request: Request;
}

/** A turn ends after this many milliseconds, so that other tabs get theirs. */
const LONGEST_TURN = 50;

type Read = (snapshot: Snapshot) => Promise<unknown>;

function nameOf(key: Uint8Array): string {
  return Buffer.from(key).toString("latin1");
}

function itemsOf(changes: readonly Change[]): Item[] {
  return changes.map(([key, value]) => [nameOf(key), value]);
}

/** Keeps a storage's keys in a folder that tabs and workers can share. */
export class FolderStorage implements Storage {
  readonly #path: string[];
  readonly #reads: Waiting<Read, unknown>[] = [];
  readonly #writes: Waiting<Write, boolean>[] = [];
  #last: Snapshot | undefined;
  #isServing = false;

  constructor(folder: string) {
    this.#path = folder.split("/").filter((name) => name && name !== ".");
    if (!this.#path.length || this.#path.some((name) => name === ".." || name.includes("\\")))
      throw new ValidationError('in a browser, folder is a name or names with / between them, and has no ".." or \\');
    if (!hasFileSystem())
      throw new ValidationError("this page has no private file system; serve it over HTTPS, or from localhost");
  }

  #explained(error: unknown): Error {
    const folder = this.#path.join("/");
    if (error instanceof Damage) return new ValidationError(`cannot open the folder ${folder}: ${error.message}`);
    const message = isQuotaError(error)
      ? `cannot write to the folder ${folder}: the browser's quota for this site is full`
      : `cannot use the folder ${folder}: ${messageOf(error)}`;
    return new UnavailableError(message, { cause: error });
  }

  async #refresh(files: Files): Promise<Snapshot> {
    this.#last = await Snapshot.take(files, this.#last);
    return this.#last;
  }

  #fail(calls: readonly { reject(error: Error): void }[], error: unknown): void {
    this.#last = undefined;
    for (const { reject } of calls) reject(this.#explained(error));
  }

  #wait<Request, Result>(queue: Waiting<Request, Result>[], request: Request): Promise<Result> {
    const waiting = { ...Promise.withResolvers<Result>(), request };
    queue.push(waiting);
    if (!this.#isServing) void this.#serve();
    return waiting.promise;
  }

  get #isWanted(): boolean {
    return this.#reads.length > 0 || this.#writes.length > 0;
  }

  async #serve(): Promise<void> {
    this.#isServing = true;
    while (this.#isWanted)
      await Files.hold(this.#path, (files) => this.#turn(files)).catch((error) =>
        this.#fail([...this.#reads.splice(0), ...this.#writes.splice(0)], error),
      );
    this.#isServing = false;
  }

  /** No other tab can write during a turn, so a snapshot stays the latest until this one writes. */
  async #turn(files: Files): Promise<void> {
    const end = performance.now() + LONGEST_TURN;
    let snapshot: Snapshot | undefined;
    do {
      const now = snapshot ?? (await this.#refresh(files));
      await this.#answer(this.#reads, (reads) => Promise.all(reads.map((read) => read(now))));
      snapshot = this.#writes.length ? undefined : now;
      await this.#answer(this.#writes, (writes) => commitAll(now, writes));
      // A caller who has just been answered is likely to ask again.
      await setImmediate();
    } while (this.#isWanted && performance.now() < end);
  }

  async #answer<Request, Result>(
    queue: Waiting<Request, Result>[],
    work: (requests: Request[]) => Promise<Result[]>,
  ): Promise<void> {
    const calls = queue.splice(0);
    try {
      const results = await work(calls.map(({ request }) => request));
      for (const [i, { resolve }] of calls.entries()) resolve(results[i] as Result);
    } catch (error) {
      this.#fail(calls, error);
    }
  }

  #read<T>(read: (snapshot: Snapshot) => Promise<T>): Promise<T> {
    return this.#wait(this.#reads, read) as Promise<T>;
  }

  get(keys: readonly Uint8Array[]): Promise<Item[1][]> {
    const names = keys.map(nameOf);
    return this.#read(async ({ runs }) => {
      const values = await valuesOf(runs, names);
      return names.map((name) => values.get(name));
    });
  }

  range(start: Uint8Array, end: Uint8Array, limit: number): Promise<Entry[]> {
    return this.#read(async ({ runs }) => {
      const items = await itemsAt(takePage(walk(runs, nameOf(start), nameOf(end)).filter(isLive), limit));
      return items.map(([key, value]): Entry => [Buffer.from(key, "latin1"), value as Uint8Array]);
    });
  }

  count(start: Uint8Array, end: Uint8Array): Promise<number> {
    return this.#read(async ({ runs }) =>
      walk(runs, nameOf(start), nameOf(end)).reduce((count, place) => count + Number(isLive(place)), 0),
    );
  }

  write(expected: readonly Change[], changes: readonly Change[]): Promise<boolean> {
    return this.#wait(this.#writes, { expected: itemsOf(expected), changes: itemsOf(changes) });
  }

  size(): Promise<{ bytes: number; reclaimable: number }> {
    return this.#read(async ({ runs }) => {
      const bytes = runs.reduce((sum, { size }) => sum + size, 0);
      const live = walk(runs, "").filter(isLive);
      return { bytes, reclaimable: live.reduce((rest, { run, position }) => rest - run.roomAt(position), bytes) };
    });
  }

  compact(): Promise<void> {
    return Files.hold(this.#path, async (files) => (await this.#refresh(files)).compact()).catch((error) => {
      throw this.#explained(error);
    });
  }
}

/** Judges each write as the earlier ones leave things, and commits those that hold. */
async function commitAll(snapshot: Snapshot, writes: Write[]): Promise<boolean[]> {
  const stored = await valuesOf(
    snapshot.runs,
    writes.flatMap(({ expected }) => expected.map(([key]) => key)),
  );
  const changed = new Map<string, Item[1]>();
  const outcomes = writes.map(({ expected, changes }) => {
    if (!expected.every(([key, value]) => same((changed.has(key) ? changed : stored).get(key), value))) return false;
    for (const [key, value] of changes) changed.set(key, value);
    return true;
  });
  if (changed.size) await snapshot.commit(changed);
  return outcomes;
}
