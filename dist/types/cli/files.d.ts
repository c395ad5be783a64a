import { ValidationError } from "../core/errors.js";
export declare function unwritable(error: unknown, name: string): ValidationError;
/** Reads a file. Give `name` for a file of keys, since a key itself may have been given in place of its path. */
export declare function readBytes(path: string, name?: string): Buffer;
/** Reads a file however it was saved, or for "-", standard input. */
export declare function readText(path: string): Promise<string>;
/** Returns a file's size, or undefined for a pipe. */
export declare function sizeOf(path: string): number | undefined;
/** Yields the bytes of a file, or for "-", of standard input. `onRead` is told the size of each chunk. */
export declare function bytesOf(path: string, name: string, onRead: (size: number) => void): AsyncIterable<Buffer>;
