import type { Command } from "../command.js";
export declare const run: Command;
