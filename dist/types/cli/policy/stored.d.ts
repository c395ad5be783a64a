import { type Command } from "../command.js";
export declare const push: Command;
export declare const pull: Command;
