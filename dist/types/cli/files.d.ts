import { ValidationError } from "../core/errors.js";
export declare function unreadable(error: unknown, name: string): ValidationError;
/** Give `name` for a file of keys, since a key itself may have been given in place of its path. */
export declare function readBytes(path: string, name?: string): Buffer;
/** A file however it was saved, or for "-", standard input. */
export declare function readText(path: string): Promise<string>;
