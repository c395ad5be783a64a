import type { Command } from "../command.js";
/** Loads the command that a word names, or else all of them. */
export declare function policyCommands(word?: string): Promise<Command[]>;
