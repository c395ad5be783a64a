// Which members of its input a rule may need, judged from its text alone and in any dialect.
/** A lookup whose name may be computed, in JsonLogic or the list syntax. */
const COMPUTED = /"var":(?!\[?")|"var",(?!")|"val"/;
const isLiteral = (value) => typeof value !== "object";
/** Blanks a JsonLogic lookup that says what a missing member means. */
function withoutOptional(operator, operand) {
    const operands = [operand].flat(operator === "missing_some" ? 2 : 1);
    const isOptional = operator === "var" ? operands.length === 2 : /^missing(_some)?$/.test(operator);
    return isOptional && operands.every(isLiteral) ? "" : operand;
}
/** The test that it returns is false only if the rule surely does not need a member of that name. */
export function needsOf(rule) {
    let text;
    try {
        text = JSON.stringify(JSON.parse(rule), withoutOptional);
    }
    catch {
        return () => true; // It is sealed.
    }
    if (COMPUTED.test(text))
        return () => true;
    const words = new Set(text.replace(/\\(u....|.)/g, " ").match(/\w+/g));
    // A path may escape the other characters of a name.
    return (name) => /^\w+$/.test(name) ? words.has(name) : (name.match(/[\p{L}\p{N}]+/gu) ?? []).every((part) => text.includes(part));
}
