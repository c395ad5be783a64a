import type { Command } from "../command.js";
export declare const RULE_COMMANDS: Command[];
