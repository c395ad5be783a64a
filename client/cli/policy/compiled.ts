import { Policy } from "../../engine/index.js";
import type { PolicyFile } from "./file.js";

/** Gives a file's policy to the engine. A refusal has its place in the file. */
export function compiled(file: PolicyFile): Policy {
  try {
    return new Policy(file.json);
  } catch (error) {
    throw file.located(error);
  }
}
