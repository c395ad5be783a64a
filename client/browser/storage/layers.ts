// This file reads several runs as one map. The newest comes first, and hides what the others have for its keys.

import type { Item, Run } from "./run.js";

/** This is where a key's newest entry is. */
export interface Place {
  key: string;
  run: Run;
  position: number;
}

const PAGE_BYTES = 1 << 20;

export function isLive({ run, position }: Place): boolean {
  return run.lengthAt(position) !== undefined;
}

export function find(runs: readonly Run[], key: string): Place | undefined {
  for (const run of runs) {
    const position = run.seek(key);
    if (run.keys[position] === key) return { key, run, position };
  }
  return undefined;
}

/** Yields each key from `start` to before `end` once, in order, whether or not it was deleted. */
export function* walk(runs: readonly Run[], start: string, end?: string): Generator<Place> {
  const cursors = runs.map((run) => ({ run, position: run.seek(start) }));
  for (;;) {
    let least: Place | undefined;
    for (const { run, position } of cursors) {
      const key = run.keys[position];
      if (key !== undefined && (!least || key < least.key)) least = { key, run, position };
    }
    if (!least || (end !== undefined && least.key >= end)) return;
    yield least;
    for (const cursor of cursors) if (cursor.run.keys[cursor.position] === least.key) cursor.position++;
  }
}

/** Takes up to `limit` places, or about a megabyte of them, and leaves the rest to be taken. */
export function takePage(places: Iterator<Place>, limit: number = Number.POSITIVE_INFINITY): Place[] {
  const page: Place[] = [];
  for (let size = 0; size < PAGE_BYTES && page.length < limit;) {
    const { done, value } = places.next();
    if (done) break;
    page.push(value);
    size += value.run.roomAt(value.position);
  }
  return page;
}

export async function itemsAt(places: readonly Place[]): Promise<Item[]> {
  const values = new Map<Run, Map<number, Buffer>>();
  for (const [run, some] of Map.groupBy(places.filter(isLive), ({ run }) => run))
    values.set(run, await run.valuesAt(some.map(({ position }) => position)));
  return places.map(({ key, run, position }) => [key, values.get(run)?.get(position)]);
}

/** Returns the value of each key that has one. */
export async function valuesOf(runs: readonly Run[], keys: Iterable<string>): Promise<Map<string, Item[1]>> {
  return new Map(await itemsAt([...new Set(keys)].flatMap((key) => find(runs, key) ?? [])));
}

export async function* pagesOf(places: Iterator<Place>): AsyncGenerator<Item[]> {
  for (let page = takePage(places); page.length; page = takePage(places)) yield await itemsAt(page);
}
