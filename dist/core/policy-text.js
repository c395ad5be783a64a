// A policy as people write it, and the JSON that the module takes.
import { KIND_NAMES } from "../generated/language.js";
import { RuleError, withReason } from "./errors.js";
import { jsonText } from "./json.js";
import { Scalar } from "./yaml/library.js";
import { offsetInScalar, YamlError } from "./yaml/positions.js";
import { readYaml } from "./yaml/tree.js";
/** A string of CEL, raw or not, or else a comment. */
const STRING_OR_COMMENT = /[rR]("""|'''|"|').*?(?:\1|$)|("""|'''|"|')(?:\\.|.)*?(?:\2|$)|(\/\/[^\n]*)/gs;
/** Whether the text is what REDISRULE.GET gives for a confidential rule. */
export function isSealed(text) {
    return /^\s*AfdX[\w+/=-]*\s*$/.test(text);
}
function expressionsOf(policy) {
    const within = (node, name) => {
        const { items, members } = node.members?.get(name) ?? {};
        return items ?? [...(members?.values() ?? [])];
    };
    const features = within(policy, "subjects").flatMap((subject) => within(subject, "track"));
    return [
        ...within(policy, "rules").map(({ members }) => members?.get("if")),
        ...features.flatMap(({ members }) => KIND_NAMES.map((kind) => members?.get(kind))),
    ];
}
/** Where YAML joins lines, a comment in CEL would swallow the conditions after it. */
function refuseFoldedComment(text, scalar) {
    if (scalar.type === Scalar.BLOCK_LITERAL)
        return;
    for (const { 3: comment, index } of String(scalar.value).matchAll(STRING_OR_COMMENT)) {
        if (!comment)
            continue;
        const start = offsetInScalar(text, scalar, index);
        if (text.slice(start, offsetInScalar(text, scalar, index + comment.trimEnd().length - 1)).includes("\n"))
            throw new YamlError("YAML joins these lines, so this comment would hide the next; use a | block", text, start);
    }
}
/** Reads YAML or JSON, or throws a YamlError. */
export function readPolicyYaml(text) {
    const policy = readYaml(text);
    for (const node of expressionsOf(policy))
        if (node?.scalar)
            refuseFoldedComment(text, node.scalar);
    return policy;
}
function isJson(text) {
    try {
        JSON.parse(text);
        return true;
    }
    catch {
        return false;
    }
}
/** Returns the text to send, from an object, or from JSON, YAML or sealed text. */
export function policyText(policy) {
    if (typeof policy !== "string" || isSealed(policy) || isJson(policy))
        return jsonText(policy, "the policy");
    try {
        return readPolicyYaml(policy.replace(/^\ufeff/, "").replace(/\r\n?/g, "\n")).json;
    }
    catch (error) {
        if (!(error instanceof YamlError))
            throw error;
        throw withReason(new RuleError("WEIR_RULE_INVALID", `invalid policy at ${error.message}`));
    }
}
