import { type Command } from "../command.js";
export declare const show: Command;
export declare const mark: Command;
export declare const forget: Command;
