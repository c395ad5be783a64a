/** Is given each row. Its cells are null for a line with a quote that is not closed where a cell ends. */
export type OnRow = (cells: string[] | null, line: number) => void;
/** Splits batches of lines into rows, which may span lines and batches. */
export declare class CsvSplitter {
    #private;
    private readonly delimiter;
    private readonly onRow;
    constructor(delimiter: string, onRow: OnRow);
    push(more: string[], isLast: boolean): void;
}
