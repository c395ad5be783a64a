import { type Command } from "../command.js";
export declare const push: Command;
export declare const pull: Command;
export declare const unlock: Command;
export declare const remove: Command;
export declare const list: Command;
