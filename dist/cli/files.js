import { createReadStream, fstatSync, readFileSync, statSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { ValidationError } from "../core/errors.js";
import { CHUNK_SIZE } from "../core/lines.js";
import { decodeText } from "../core/text.js";
const CAUSES = {
    ENOENT: "there is no such file",
    EISDIR: "it is a folder",
    EACCES: "permission is denied",
    ENAMETOOLONG: "the name is too long for a path",
};
function unreadable(error, name) {
    const { code = "" } = error;
    return new ValidationError(`cannot read ${name}: ${CAUSES[code] ?? code}`);
}
export function unwritable(error, name) {
    const { code = "", message } = error;
    const cause = code === "ENOENT" ? "there is no such folder" : (CAUSES[code] ?? (code || message));
    return new ValidationError(`cannot write ${name}: ${cause}`);
}
/** Reads a file. Give `name` for a file of keys, since a key itself may have been given in place of its path. */
export function readBytes(path, name = path) {
    try {
        return readFileSync(path);
    }
    catch (error) {
        throw unreadable(error, name);
    }
}
/** Reads a file however it was saved, or for "-", standard input. */
export async function readText(path) {
    return path === "-" ? decodeText(await buffer(process.stdin), "standard input") : decodeText(readBytes(path), path);
}
/** Returns a file's size, or undefined for a pipe. */
export function sizeOf(path) {
    try {
        const stats = path === "-" ? fstatSync(0) : statSync(path);
        return stats.isFile() ? stats.size : undefined;
    }
    catch (error) {
        throw unreadable(error, path);
    }
}
/** Yields the bytes of a file, or for "-", of standard input. `onRead` is told the size of each chunk. */
export async function* bytesOf(path, name, onRead) {
    try {
        for await (const chunk of path === "-" ? process.stdin : createReadStream(path, { highWaterMark: CHUNK_SIZE })) {
            onRead(chunk.length);
            yield chunk;
        }
    }
    catch (error) {
        throw unreadable(error, name);
    }
}
