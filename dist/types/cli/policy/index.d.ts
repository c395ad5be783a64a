import type { Command } from "../command.js";
export declare const POLICY_COMMANDS: Command[];
