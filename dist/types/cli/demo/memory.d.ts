import { type Invocation } from "../command.js";
import type { PolicyFile } from "../policy/file.js";
export declare function storyInMemory(invocation: Invocation, { path, json }: PolicyFile): Promise<void>;
