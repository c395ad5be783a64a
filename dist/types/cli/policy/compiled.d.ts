import { Policy } from "../../engine/index.js";
import type { PolicyFile } from "./file.js";
/** Gives a file's policy to the engine. A refusal has its place in the file. */
export declare function compiled(file: PolicyFile): Policy;
