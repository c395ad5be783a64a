import type { Command } from "../command.js";
export declare const SECRETS_COMMANDS: Command[];
