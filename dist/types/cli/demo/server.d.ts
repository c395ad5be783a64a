import type { Invocation } from "../command.js";
import type { PolicyFile } from "../policy/file.js";
export declare function tourOfServer(invocation: Invocation, { path, text, json }: PolicyFile): Promise<void>;
