// A policy's file, in which the module's errors are given a line and a column.
import { Scalar } from "yaml";
import { messageOf, ValidationError } from "../../core/errors.js";
import { isSealed, readPolicyYaml } from "../../core/policy-text.js";
import { offsetAt, offsetInScalar } from "../../core/yaml/positions.js";
import { IN_QUOTES } from "../../core/yaml/syntax.js";
import { readText } from "../files.js";
import { YamlFile } from "../yaml-file.js";
const STEP = /\.?(\w+)\b|\[(\d+)\]|\["((?:[^"\\]|\\.)*)"\]/g;
const COMPLAINT = new RegExp(`^(?:ERR )?(?:limit exceeded: )?invalid policy(?: at (?<place>(?:${STEP.source})+))?` +
    "(?:, (?:line (?<line>\\d+), )?column (?<column>\\d+))?: (?<why>.*)", "s");
const ABOUT_THE_NAME = /^(unknown member|the name (is a|has|is repeated:)|a name has|it is only for)/;
/** Or the nearest node above it. For a confidential policy, the module gives a member by its position. */
function nodeAt(root, place) {
    let node = root;
    for (const [, name, index, quoted] of place.matchAll(STEP)) {
        const next = index
            ? (node.items ?? [...(node.members?.values() ?? [])])[Number(index)]
            : node.members?.get(name ?? quoted.replace(/\\(["\\])/g, "$1"));
        if (!next)
            break;
        node = next;
    }
    return node;
}
export class PolicyFile extends YamlFile {
    constructor(path, text, isSecret = false) {
        if (isSealed(text))
            throw new ValidationError(`${path} is sealed; weir policy pull --reveal gives the policy's text`);
        super(path, text, { isSecret, read: readPolicyYaml });
    }
    /** What the module takes. */
    get json() {
        return this.root.json;
    }
    /** The module's refusal of `json`, with its place in the file. Any other error is returned as it is. */
    located(error) {
        const { place = "", line = 1, column, why } = COMPLAINT.exec(messageOf(error))?.groups ?? {};
        if (why === undefined)
            return error;
        const node = nodeAt(this.root, place);
        const { scalar, offset, nameOffset = offset } = node;
        const reason = `${place ? `${place}: ` : ""}${why}`;
        if (column && scalar) {
            const index = offsetAt(String(scalar.value), { line: Number(line), column: Number(column) });
            const hint = this.#isCutShort(scalar) ? ` (YAML takes a # after a space for a comment; ${IN_QUOTES})` : "";
            return this.errorAt(offsetInScalar(this.text, scalar, index), reason + hint);
        }
        if (!scalar && why === "it must be an expression in CEL")
            return this.errorAt(offset, `${reason}, but YAML reads a ${node.items ? "list" : "map"} here; ${IN_QUOTES}`);
        if (typeof node.value === "string" && /^(\d+|true|false)$/.test(node.value) && /number|true or|version/.test(why))
            return this.errorAt(offset, `${reason}, with no quotes`);
        return this.errorAt(scalar?.source && !ABOUT_THE_NAME.test(why) ? offset : nameOffset, reason);
    }
    /** The module's warnings about `json`, each with its place in the file, from the top down. */
    locatedWarnings(warnings) {
        const located = warnings.map((warning) => messageOf(this.located(`invalid policy at ${warning}`)));
        return located.sort((left, right) => left.localeCompare(right, "en", { numeric: true }));
    }
    /** Whether a comment starts inside one of the expression's own strings. */
    #isCutShort({ type, comment, value }) {
        return type === Scalar.PLAIN && comment !== undefined && /["']/.test(String(value).replace(/"[^"]*"|'[^']*'/g, ""));
    }
}
export async function readPolicyFile(path) {
    return new PolicyFile(path, await readText(path));
}
