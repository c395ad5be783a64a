import type { Row } from "./json-lines.js";
/** This is where a collection is kept, as an export or an import sees it. */
export interface Place {
    /** One write should have about this many characters. */
    batchSize: number;
    count(): Promise<number>;
    read(): AsyncIterable<Row[]>;
    write(rows: Row[]): Promise<unknown>;
}
/** Writes pages to a place. What has come is written even if `pages` then fails, so that `onWritten` tells where to go on from. */
export declare function fill(target: Place, pages: AsyncIterable<Row[]>, onWritten?: (count: number) => void): Promise<void>;
