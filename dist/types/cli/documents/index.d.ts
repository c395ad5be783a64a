import { type Command } from "../command.js";
export declare const DOCUMENTS_COMMANDS: Command[];
