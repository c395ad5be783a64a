import { type Row } from "./json-lines.js";
/** Reads a file's rows, and notes its bad lines. */
export declare class LineReader {
    #private;
    badCount: number;
    /** These are the first few bad lines. */
    readonly bad: {
        line: number;
        reason: string;
    }[];
    constructor(path: string, idField: string | undefined);
    get name(): string;
    get complaint(): string;
    /** Yields the rows. `onRead` is told of the file's bytes. Unless it `skips` a bad line, it gives the rows before it and throws. */
    rows(skips: boolean, onRead: (size: number) => void): AsyncGenerator<Row[]>;
}
