import { type Command } from "../command.js";
export declare const types: Command;
