// This file reads YAML or JSON, and makes errors that point into it.
import { ValidationError } from "../core/errors.js";
import { positionAt, YamlError } from "../core/yaml/positions.js";
import { readYaml } from "../core/yaml/tree.js";
import { pointAt } from "./caret.js";
import { readText } from "./files.js";
/** This is a parsed file, with the place of each of its nodes. */
export class YamlFile {
    path;
    text;
    root;
    isSecret;
    constructor(path, text, { isSecret = false, read = readYaml } = {}) {
        this.path = path;
        this.text = text;
        this.isSecret = isSecret;
        try {
            this.root = read(text);
        }
        catch (error) {
            throw error instanceof YamlError ? this.#error(error.position, error.detail) : error;
        }
    }
    /** Returns an error with the file, line and column, and a caret. `offset` is a node's `offset` or `nameOffset`. */
    errorAt(offset, reason) {
        return this.#error(positionAt(this.text, offset), reason);
    }
    #error({ line, column }, reason) {
        const excerpt = this.isSecret ? "" : pointAt(this.text.split("\n")[line - 1] ?? "", column);
        return new ValidationError(`${this.path}:${line}:${column}: ${reason}${excerpt}`);
    }
}
export async function readYamlFile(path) {
    return new YamlFile(path, await readText(path));
}
