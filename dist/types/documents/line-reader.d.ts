import { type Row } from "./json-lines.js";
interface Reading {
    /** This is what messages call the file. */
    name: string;
    idField: string | undefined;
    /** This is what messages call the option that gives `idField`. */
    idOption: string;
    warn(message: string): void;
}
/** Reads a file's rows, and notes its bad lines. */
export declare class LineReader {
    #private;
    badCount: number;
    /** These are the first few bad lines. */
    readonly bad: {
        line: number;
        reason: string;
    }[];
    constructor(reading: Reading);
    get name(): string;
    get complaint(): string;
    /** Yields the rows. Unless it `skips` a bad line, it gives the rows before it and throws. */
    rows(file: AsyncIterable<Buffer>, skips: boolean): AsyncGenerator<Row[]>;
}
export {};
