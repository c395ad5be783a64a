// This file says which column holds what.

import { ValidationError } from "../core/errors.js";
import type { FieldOutline } from "../engine/index.js";
import type { CellOptions } from "./cells.js";
import { type BadRowList, quoted } from "./problems.js";
import type { TrafficEvent } from "./types.js";

/** This is a column that a backtest looks for. */
export interface Column {
  /** This is the field that it feeds. It is undefined for the label. */
  field: string | undefined;
  name: string;
  isRequired: boolean;
}

/** Names the column that a field, or `time` or `event`, is read from. */
export type ColumnMap = readonly [field: string, column: string];

/** This is what a reader of rows is given. */
export interface Reading {
  /** This is the name of the source. */
  name: string;
  columns: Columns;
  /** These are the events that the policy names. */
  events: string[];
  options: CellOptions;
  bad: BadRowList;
}

/** Turns a source's lines into events. */
export interface RowReader {
  read(lines: string[], isLast: boolean): TrafficEvent[];
}

/** Folds a column's name, so that "User ID" finds user_id. */
export function folded(name: string): string {
  return name.toLowerCase().replace(/[\s_\p{Cf}-]/gu, "");
}

/** Names the columns for the time, the event, the label and each field. */
export class Columns {
  readonly time: Column;
  readonly event: Column;
  readonly label: Column | undefined;
  readonly fields = new Map<string, Column>();
  /** These are the policy's fields and, if they are not the same, the old policy's. */
  readonly inputs: FieldOutline[][];

  /** `maps` names the columns that are not called as their fields are. */
  constructor(inputs: FieldOutline[][], maps: readonly ColumnMap[], label: string | undefined) {
    this.inputs = [...new Map(inputs.map((input) => [JSON.stringify(input), input])).values()];
    const known = new Set(["time", "event", ...inputs.flat().map(({ name }) => name)]);
    const names = new Map<string, string>();
    for (const [field, name] of maps) {
      if (!known.has(field))
        throw new ValidationError(`--map takes field=column, and ${quoted(field)} is none of ${[...known].join(", ")}`);
      if (names.has(field)) throw new ValidationError(`--map names ${field} twice`);
      names.set(field, name);
    }
    const column = (field: string, isRequired: boolean): Column => ({
      field,
      name: names.get(field) ?? field,
      isRequired: isRequired || names.has(field),
    });
    this.time = column("time", true);
    this.event = column("event", false);
    this.label = label === undefined ? undefined : { field: undefined, name: label, isRequired: true };
    for (const { name, optional } of inputs.flat())
      if (!this.fields.get(name)?.isRequired) this.fields.set(name, column(name, !optional));
  }

  get all(): Column[] {
    return [this.time, this.event, ...this.fields.values(), ...(this.label ? [this.label] : [])];
  }
}

export function missingColumns(file: string, missing: Column[], found: string[]): ValidationError {
  const names = [...new Set(missing.map(({ name }) => quoted(name)))].join(" or ");
  const has = found.slice(0, 30).map(quoted).join(", ") || "none";
  const field = missing.find((column) => column.field)?.field;
  const hint = field ? `. If it has another name, give --map ${field}=column` : "";
  return new ValidationError(`${file} has no column ${names}; it has ${has}${hint}`);
}
