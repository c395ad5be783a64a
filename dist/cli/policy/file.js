import { Scalar } from "yaml";
import { toWeirError, ValidationError } from "../../core/errors.js";
import { isSealed, readPolicyYaml } from "../../core/policy-text.js";
import { remarkOfWarning } from "../../core/refusals.js";
import { offsetAt, offsetInScalar } from "../../core/yaml/positions.js";
import { IN_QUOTES } from "../../core/yaml/syntax.js";
import { readText } from "../files.js";
import { YamlFile } from "../yaml-file.js";
const STEP = /\.?(\w+)\b|\[(\d+)\]|\["((?:[^"\\]|\\.)*)"\]/g;
/** These only choose between a member's name and its value for the caret, and add a hint. No error is classified by them. */
const ABOUT_THE_NAME = /^(unknown member|the name (is a|has|is repeated:)|a name has|it is only for)/;
const WANTS_CEL = /^it must be an expression in CEL$/;
const WANTS_NO_QUOTES = /number|true or|version/;
/** Returns the node at a path, or the nearest above it. For a confidential policy, the module gives a member by its position. */
function nodeAt(root, path) {
    let node = root;
    for (const [, name, index, quoted] of path.matchAll(STEP)) {
        const next = index
            ? (node.items ?? [...(node.members?.values() ?? [])])[Number(index)]
            : node.members?.get(name ?? quoted.replace(/\\(["\\])/g, "$1"));
        if (!next)
            break;
        node = next;
    }
    return node;
}
/** This is a policy's file, in which the module's errors are given a line and a column. */
export class PolicyFile extends YamlFile {
    constructor(path, text, isSecret = false) {
        if (isSealed(text))
            throw new ValidationError(`${path} is sealed; weir policy pull --reveal gives the policy's text`);
        super(path, text, { isSecret, read: readPolicyYaml });
    }
    /** Returns the text that the module takes. */
    get json() {
        return this.root.json;
    }
    /** Returns the module's refusal of `json` with its place in the file, and any other error as it is. */
    located(error) {
        const { reason, place, detail = "" } = toWeirError(error);
        const isAboutPolicy = reason === "invalid-policy" || reason === "policy-too-large";
        return isAboutPolicy && place?.offset === undefined ? this.#errorFor({ place, detail }) : error;
    }
    /** Returns the module's warnings about `json`, each with its place in the file, from the top down. */
    locatedWarnings(warnings) {
        const located = warnings.map((warning) => this.#errorFor(remarkOfWarning(warning)).message);
        return located.sort((left, right) => left.localeCompare(right, "en", { numeric: true }));
    }
    #errorFor({ place: { path = "", line = 1, column } = {}, detail }) {
        const node = nodeAt(this.root, path);
        const { scalar, offset, nameOffset = offset } = node;
        const message = `${path ? `${path}: ` : ""}${detail}`;
        if (column && scalar) {
            const index = offsetAt(String(scalar.value), { line, column });
            const hint = this.#isCutShort(scalar) ? ` (YAML takes a # after a space for a comment; ${IN_QUOTES})` : "";
            return this.errorAt(offsetInScalar(this.text, scalar, index), message + hint);
        }
        if (!scalar && WANTS_CEL.test(detail))
            return this.errorAt(offset, `${message}, but YAML reads a ${node.items ? "list" : "map"} here; ${IN_QUOTES}`);
        if (typeof node.value === "string" && /^(\d+|true|false)$/.test(node.value) && WANTS_NO_QUOTES.test(detail))
            return this.errorAt(offset, `${message}, with no quotes`);
        return this.errorAt(scalar?.source && !ABOUT_THE_NAME.test(detail) ? offset : nameOffset, message);
    }
    /** Returns whether a comment starts inside one of the expression's own strings. */
    #isCutShort({ type, comment, value }) {
        return type === Scalar.PLAIN && comment !== undefined && /["']/.test(String(value).replace(/"[^"]*"|'[^']*'/g, ""));
    }
}
export async function readPolicyFile(path) {
    return new PolicyFile(path, await readText(path));
}
