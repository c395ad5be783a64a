// A backtest's events come from a file or from a policy's log. Each source gives them in batches, in its own order.

import { ValidationError } from "../core/errors.js";
import { linesOf } from "../core/lines.js";
import type { PolicyOperations } from "../policy/operations.js";
import type { Reading, RowReader } from "./columns.js";
import { CsvEvents } from "./csv-events.js";
import { JsonEvents, objectIn } from "./json-events.js";
import type { TrafficEvent } from "./types.js";

/** The format and the header are looked for in this many lines. */
const HEAD_LINES = 100;
const PAGE = 1000;

/** This is where a backtest's events come from. */
export interface Source {
  /** Errors and warnings call the source by this name. */
  name: string;
  events(reading: Reading): AsyncIterable<TrafficEvent[]>;
}

/** This function is told how many more entries of a log have been read, and how many there are in all if that is known. */
export type OnLogProgress = (count: number, total: number | undefined) => void;

function readerFor(lines: string[], reading: Reading): RowReader {
  const head = lines.slice(0, HEAD_LINES);
  const first = head.find((line) => line.trim());
  if (first === undefined) throw new ValidationError(`${reading.name} is empty`);
  if (/^\s*(\[\s*(\{|$)|\{\s*$)/.test(first))
    throw new ValidationError(`${reading.name} is one JSON document; give an object on each line, as jq -c '.[]' does`);
  const isJson = /^\s*\{/.test(first) || head.some((line) => line.includes(":") && objectIn(line));
  return isJson ? new JsonEvents(reading) : new CsvEvents(head, reading);
}

/** Returns the source for a file of CSV or JSON lines, which may be gzipped and in any common encoding. */
export function fileSource(name: string, bytes: AsyncIterable<Buffer>): Source {
  async function* events(reading: Reading): AsyncIterable<TrafficEvent[]> {
    let reader: RowReader | undefined;
    let held: string[] = [];
    for await (const lines of linesOf(bytes, name, (message) => reading.options.warn?.(message))) {
      held = held.length ? held.concat(lines) : lines;
      if (!reader && held.length < HEAD_LINES) continue;
      reader ??= readerFor(held, reading);
      yield reader.read(held, false);
      held = [];
    }
    yield (reader ?? readerFor(held, reading)).read(held, true);
  }
  return { name, events };
}

/** Returns the source for a policy's log. It stops at the entry that was newest at the start, or a busy log would never end. */
export function logSource(
  name: string,
  policy: Pick<PolicyOperations, "log" | "logExtent">,
  onProgress?: OnLogProgress,
): Source {
  async function* events(reading: Reading): AsyncIterable<TrafficEvent[]> {
    let page = await policy.log({ count: PAGE });
    const { key, newest, length } = await policy.logExtent();
    if (!page.length)
      throw new ValidationError(`${key} has no events; a policy keeps them only if it has a log member`);
    const reader = new JsonEvents(reading, true);
    while (page.length) {
      const end = page.findIndex(({ id }) => id === newest) + 1;
      const lines = page.slice(0, end || undefined).map(({ line }) => line);
      onProgress?.(lines.length, length);
      yield reader.read(lines, false);
      page = end ? [] : await policy.log({ after: page.at(-1)?.id, count: PAGE });
    }
    yield reader.read([], true);
  }
  return { name, events };
}
