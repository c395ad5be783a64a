import { randomBytes } from "node:crypto";
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { messageOf } from "../core/errors.js";
import { keyIdOf } from "../secrets/envelope.js";
import { KEY_SIZE } from "../secrets/key-file.js";
import { EXIT } from "./command.js";
/** Returns the key's id. */
export function writeNewKey(path) {
    const key = randomBytes(KEY_SIZE);
    try {
        writeFileSync(path, `${key.toString("hex")}\n`, { flag: "wx", mode: 0o600, flush: true });
    }
    catch (error) {
        const exists = error.code === "EEXIST";
        throw new Error(exists ? `${path} exists already, and a key is never overwritten` : `cannot write the key: ${messageOf(error)}`);
    }
    return keyIdOf(key);
}
export const keygen = {
    name: "keygen",
    operands: ["[path]"],
    summary: "Write a new key to a file that only you can read (default weir.key)",
    async run({ operands, print }) {
        const path = resolve(operands[0] ?? "weir.key");
        const id = writeNewKey(path);
        print({ path, id }, `Wrote key ${id} to ${path}\nBack it up: without it, encrypted values cannot be read.`);
        return EXIT.ok;
    },
};
