// This file lays out a stored policy's JSON for people.
import { isScalar, parseDocument, Scalar, visit } from "yaml";
/** Chooses how a string is written. As a name, `<<` would merge. The library quotes whatever else would not read back as the same text. */
function styleOf(text) {
    if (/[^\P{C}\n]|[^\S \n]|^[ \n]|[ \n]\n| $|^(<<|\/[/*])|:$/u.test(text))
        return Scalar.QUOTE_DOUBLE;
    return text.includes("\n") ? Scalar.BLOCK_LITERAL : undefined;
}
export function toYaml(json) {
    const document = parseDocument(json, { intAsBigInt: true, uniqueKeys: false });
    visit(document, {
        Map(_, map) {
            map.flow = false;
        },
        Seq(_, list) {
            list.flow = list.items.every(isScalar) && (list.range?.[1] ?? 0) - (list.range?.[0] ?? 0) < 80;
        },
        Scalar(_, scalar) {
            if (typeof scalar.value === "string")
                scalar.type = styleOf(scalar.value);
        },
    });
    return document.toString({ lineWidth: 0, flowCollectionPadding: false, doubleQuotedAsJSON: true }).replace(/\n$/, "");
}
