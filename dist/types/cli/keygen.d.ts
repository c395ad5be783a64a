import { type Command } from "./command.js";
/** Returns the key's id. */
export declare function writeNewKey(path: string): string;
export declare const keygen: Command;
