import type { Invocation } from "../command.js";
import type { Row } from "./json-lines.js";
/** This is where a collection is kept. */
export interface Place {
    /** One write should have about this many characters. */
    batchSize: number;
    count(): Promise<number>;
    read(): AsyncIterable<Row[]>;
    write(rows: Row[]): Promise<unknown>;
}
/** Opens a place, runs `use` on it, and closes it. */
export type Opener = <T>(use: (place: Place) => Promise<T>) => Promise<T>;
export declare function inRedis(invocation: Invocation, key: string): Opener;
export declare function inFolder(invocation: Invocation, key: string, folder: string, mustExist: boolean): Opener;
