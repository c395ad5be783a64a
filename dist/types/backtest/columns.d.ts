import { ValidationError } from "../core/errors.js";
import type { FieldOutline } from "../engine/index.js";
import type { CellOptions } from "./cells.js";
import { type BadRowList } from "./problems.js";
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
export declare function folded(name: string): string;
/** Names the columns for the time, the event, the label and each field. */
export declare class Columns {
    readonly time: Column;
    readonly event: Column;
    readonly label: Column | undefined;
    readonly fields: Map<string, Column>;
    /** These are the policy's fields and, if they are not the same, the old policy's. */
    readonly inputs: FieldOutline[][];
    /** `maps` names the columns that are not called as their fields are. */
    constructor(inputs: FieldOutline[][], maps: readonly ColumnMap[], label: string | undefined);
    get all(): Column[];
}
export declare function missingColumns(file: string, missing: Column[], found: string[]): ValidationError;
