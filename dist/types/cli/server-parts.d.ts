import type { Invocation } from "./command.js";
/** Returns the server and the module that the options name, or else the usual ones. */
export declare function serverParts({ option, has }: Invocation): Promise<{
    program: string;
    module: string;
}>;
