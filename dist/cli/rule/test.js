import { messageOf, ValidationError } from "../../core/errors.js";
import { labelOf, readExact, writeExact } from "../../core/exact-json.js";
import { Rule } from "../../engine/index.js";
import { EXIT } from "../command.js";
import { readText } from "../files.js";
import { inFile, LOCAL_OPTIONS, readRule } from "./local.js";
function toCase(item, where) {
    const members = Object.entries(typeof item === "object" && item && !Array.isArray(item) ? item : {});
    const { name, input, expect, error, ...rest } = Object.fromEntries(members.map(([member, value]) => [member.toLowerCase(), value]));
    const [stray] = Object.keys(rest);
    if (stray !== undefined)
        throw new ValidationError(`${where} has ${JSON.stringify(stray)}; the members are name, input, expect and error`);
    if (input === undefined || (expect === undefined) === (error === undefined))
        throw new ValidationError(`${where} must be an object with "input", and either "expect" or "error"`);
    return {
        name: name === undefined ? where : labelOf(name),
        input: writeExact(input),
        ...(error === undefined ? { expect: writeExact(expect) } : { error: error === true ? "" : labelOf(error) }),
    };
}
/** Parses a part of a file. `before` is the part of the file that precedes the text. */
function parseJson(path, text, before = "") {
    try {
        JSON.parse(text);
    }
    catch (error) {
        // The engine's parser says where and why.
        const padded = before.replace(/[^\n]/g, "") + text;
        try {
            new Rule(true).eval(padded);
        }
        catch (better) {
            throw inFile(path, padded, better);
        }
        throw inFile(path, text, error);
    }
    return readExact(text);
}
/** Reads a JSON array of cases, one case, or a case on each line. */
function parseCases(path, text) {
    if (!text.trim())
        return [];
    if (!/^\s*\{.*\}[ \t]*\n\s*\{/.test(text))
        return [parseJson(path, text)].flat().map((item, index) => toCase(item, `case ${index + 1}`));
    return [...text.matchAll(/^.*$/gm)].flatMap(({ 0: line, index: at }, index) => {
        if (!line.trim())
            return [];
        return [toCase(parseJson(path, line, text.slice(0, at)), `line ${index + 1}`)];
    });
}
function check(rule, same, { name, input, expect, error }) {
    const expected = expect ?? `an error with ${JSON.stringify(error)}`;
    let got;
    try {
        got = rule.applyAsText(input);
    }
    catch (thrown) {
        return error !== undefined && messageOf(thrown).includes(error) ? [] : [{ name, expected, got: messageOf(thrown) }];
    }
    return expect !== undefined && same.eval(`{"got":${got},"expected":${expect}}`) ? [] : [{ name, expected, got }];
}
export const test = {
    name: "rule test",
    operands: ["rule-file", "case-file"],
    summary: "Run a rule against a file of cases, with no server",
    options: LOCAL_OPTIONS,
    async run(invocation) {
        const [rulePath = "", casePath = ""] = invocation.operands;
        const rule = await readRule(rulePath, invocation);
        const cases = parseCases(casePath, await readText(casePath));
        if (!cases.length)
            throw new ValidationError(`${casePath} has no cases`);
        const same = new Rule(["=", ["var", "got"], ["var", "expected"]]);
        const failures = cases.flatMap((each) => check(rule, same, each));
        const passed = cases.length - failures.length;
        const lines = failures.map(({ name, expected, got }) => `FAIL ${name}: expected ${expected}, got ${got}`);
        invocation.print({ passed, failed: failures.length, failures }, [...lines, `${passed} passed, ${failures.length} failed`].join("\n"));
        return failures.length ? EXIT.failed : EXIT.ok;
    },
};
