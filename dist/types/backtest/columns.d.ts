import { ValidationError } from "../core/errors.js";
import type { FieldOutline } from "../engine/index.js";
import type { CellOptions } from "./cells.js";
import { type BadRowList } from "./problems.js";
import type { TrafficEvent } from "./types.js";
export interface Column {
    /** The field that it feeds. Undefined for the label. */
    field: string | undefined;
    name: string;
    isRequired: boolean;
}
/** Names the column that a field, or `time` or `event`, is read from. */
export type ColumnMap = readonly [field: string, column: string];
/** What a reader of rows is given. */
export interface Reading {
    /** Of the file. */
    name: string;
    columns: Columns;
    /** Those that the policy names. */
    events: string[];
    options: CellOptions;
    bad: BadRowList;
}
export interface RowReader {
    read(lines: string[], isLast: boolean): TrafficEvent[];
}
/** So that "User ID" finds user_id. */
export declare function folded(name: string): string;
export declare class Columns {
    readonly time: Column;
    readonly event: Column;
    readonly label: Column | undefined;
    readonly fields: Map<string, Column>;
    /** The policy's fields and, if they are not the same, the old policy's. */
    readonly inputs: FieldOutline[][];
    /** `maps` names the columns that are not called as their fields are. */
    constructor(inputs: FieldOutline[][], maps: readonly ColumnMap[], label: string | undefined);
    get all(): Column[];
}
export declare function missingColumns(file: string, missing: Column[], found: string[]): ValidationError;
