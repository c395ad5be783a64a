import { type Command, type Invocation, type Option } from "./command.js";
export declare function optionsOf(command: Command): Map<string, Option>;
export declare function parse(command: Command, args: string[]): Invocation;
