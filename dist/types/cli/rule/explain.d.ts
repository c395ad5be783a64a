import { type Command } from "../command.js";
export declare const explain: Command;
