import { type Row } from "./json-lines.js";
export declare class LineReader {
    #private;
    badCount: number;
    /** Of the first few. */
    readonly bad: {
        line: number;
        reason: string;
    }[];
    constructor(path: string, idField: string | undefined);
    get name(): string;
    get complaint(): string;
    /** `onRead` is told of the file's bytes. Unless it `skips` a bad line, it gives the rows before it and throws. */
    rows(skips: boolean, onRead: (size: number) => void): AsyncGenerator<Row[]>;
}
