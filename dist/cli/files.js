import { readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { ValidationError } from "../core/errors.js";
import { decodeText } from "../core/text.js";
const CAUSES = {
    ENOENT: "there is no such file",
    EISDIR: "it is a folder",
    EACCES: "permission is denied",
};
export function readBytes(path) {
    try {
        return readFileSync(path);
    }
    catch (error) {
        const { code = "", message } = error;
        throw new ValidationError(`cannot read ${path}: ${CAUSES[code] ?? message}`);
    }
}
/** A file however it was saved, or for "-", standard input. */
export async function readText(path) {
    return path === "-" ? decodeText(await buffer(process.stdin), "standard input") : decodeText(readBytes(path), path);
}
