// This file reads events from JSON lines. A line whose fields are where the policy looks for them goes to it as it is.

import { readExact, writeExact } from "../core/exact-json.js";
import { labelOf } from "./cells.js";
import { type Column, folded, missingColumns, type Reading, type RowReader } from "./columns.js";
import { BadCell } from "./problems.js";
import { TimeReader } from "./times.js";
import type { TrafficEvent } from "./types.js";

/** A column that every event needs is missing if none of this many has it. */
const WITNESSES = 1000;

type Members = Record<string, unknown>;

function isObject(value: unknown): value is Members {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function objectIn(line: string): Members | undefined {
  try {
    const value = JSON.parse(line);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function textOf(value: unknown): string {
  return typeof value === "string" ? value : value === undefined || value === null ? "" : JSON.stringify(value);
}

/** Reads each line as an event. */
export class JsonEvents implements RowReader {
  readonly #times: TimeReader;
  readonly #fields: Column[];
  readonly #unseen: Set<Column>;
  readonly #folds = new Map<string, string>();
  /** Says whether `input` can be the object that holds the fields, as in a policy's log. */
  readonly #mayNest: boolean;
  #names: string[] = [];
  #line = 0;
  #count = 0;
  /** This is the value being read, which an error names. */
  #column: Column;
  #text = "";

  constructor(
    private readonly reading: Reading,
    isLog: boolean = false,
  ) {
    const { columns, options } = reading;
    this.#times = new TimeReader(options);
    this.#fields = [...columns.fields.values()];
    this.#unseen = new Set(columns.all.filter(({ isRequired }) => isRequired));
    this.#mayNest = isLog || !this.#fields.some(({ name }) => name === "input");
    this.#column = columns.time;
  }

  read(lines: string[], isLast: boolean): TrafficEvent[] {
    const { bad, columns } = this.reading;
    const events: TrafficEvent[] = [];
    for (const text of lines) {
      const line = ++this.#line;
      if (!text.trim()) continue;
      const record = objectIn(text);
      if (!record) {
        bad.add(line, "it is not a JSON object");
        continue;
      }
      if (!this.#count++) this.#names = [record, this.#nested(record) ?? {}].flatMap(Object.keys);
      for (const column of this.#unseen) if (this.#field(record, column) !== undefined) this.#unseen.delete(column);
      if (this.#count === WITNESSES) {
        const needed = columns.inputs.flat().flatMap(({ name, optional }) => (optional ? [] : [name]));
        this.#require(({ field }) => ["time", ...needed].includes(field as string));
      }
      try {
        events.push(this.#event(record, text, line));
      } catch (error) {
        bad.addCell(error, line, this.#column.name, this.#text);
      }
    }
    if (isLast && this.#count) this.#require(() => true);
    return events;
  }

  #require(isDue: (column: Column) => boolean): void {
    const missing = [...this.#unseen].filter(isDue);
    if (missing.length) throw missingColumns(this.reading.name, missing, this.#names);
  }

  #fold(name: string): string {
    let fold = this.#folds.get(name);
    if (fold === undefined) {
      fold = folded(name);
      if (this.#folds.size < 1000) this.#folds.set(name, fold);
    }
    return fold;
  }

  /** Finds a member by its name, that name in another case, or a path with dots. */
  #member(record: Members, name: string): unknown {
    if (Object.hasOwn(record, name)) return record[name];
    const fold = this.#fold(name);
    for (const key in record) if (this.#fold(key) === fold) return record[key];
    const dot = name.indexOf(".");
    const inner = dot < 0 ? undefined : this.#member(record, name.slice(0, dot));
    return isObject(inner) ? this.#member(inner, name.slice(dot + 1)) : undefined;
  }

  #nested(record: Members): Members | undefined {
    return this.#mayNest && isObject(record.input) ? record.input : undefined;
  }

  #field(record: Members, { name, field }: Column): unknown {
    const nested = this.#nested(record);
    const value = nested && this.#member(nested, name);
    // A logged verdict's `action` must not stand in for a field of that name.
    const isSettled = value !== undefined || (nested && name === field && name !== "time" && "shadows" in record);
    return isSettled ? value : this.#member(record, name);
  }

  #cell(column: Column, value: unknown): string {
    this.#column = column;
    this.#text = textOf(value).trim();
    return this.#text;
  }

  #input(record: Members, text: string): string {
    const isInPlace = (column: Column): boolean =>
      Object.hasOwn(record, column.field as string)
        ? column.name === column.field
        : this.#field(record, column) === undefined;
    if (!this.#nested(record) && this.#fields.every(isInPlace)) return text;
    let exact: Members | undefined;
    const members: string[] = [];
    for (const column of this.#fields) {
      const value = this.#field(record, column);
      if (value === undefined) continue;
      const mayBeRounded =
        typeof value === "number" ? !Number.isSafeInteger(value) : value && typeof value === "object";
      if (mayBeRounded) exact ??= readExact(text) as Members;
      const json = exact && mayBeRounded ? writeExact(this.#field(exact, column)) : JSON.stringify(value);
      members.push(`${JSON.stringify(column.field)}:${json}`);
    }
    return `{${members}}`;
  }

  #event(record: Members, text: string, line: number): TrafficEvent {
    const { columns, options } = this.reading;
    const when = this.#cell(columns.time, this.#member(record, columns.time.name));
    if (!when) throw new BadCell("is missing or empty");
    const time = this.#times.read(when);
    const event = this.#cell(columns.event, this.#member(record, columns.event.name)) || undefined;
    const label = columns.label && labelOf(this.#cell(columns.label, this.#field(record, columns.label)), options);
    const input = this.#input(record, text);
    return { line, time, event, input, oldInput: input, label };
  }
}
