import { Policy } from "../../engine/index.js";
/** Gives a file's policy to the engine. A refusal has its place in the file. */
export function compiled(file) {
    try {
        return new Policy(file.json);
    }
    catch (error) {
        throw file.located(error);
    }
}
