/** Null cells are for a line with a quote that is not closed where a cell ends. */
export type OnRow = (cells: string[] | null, line: number) => void;
export declare class CsvSplitter {
    #private;
    private readonly delimiter;
    private readonly onRow;
    constructor(delimiter: string, onRow: OnRow);
    push(more: string[], isLast: boolean): void;
}
