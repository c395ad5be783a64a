import type { Invocation } from "../command.js";
import type { Row } from "./json-lines.js";
export interface Place {
    /** Of about how many characters one write should be. */
    batchSize: number;
    count(): Promise<number>;
    read(): AsyncIterable<Row[]>;
    write(rows: Row[]): Promise<unknown>;
}
export type Opener = <T>(use: (place: Place) => Promise<T>) => Promise<T>;
export declare function inRedis(invocation: Invocation, key: string): Opener;
export declare function inFolder(invocation: Invocation, key: string, folder: string, mustExist: boolean): Opener;
