import { columns, EXIT } from "../command.js";
import { readYamlFile } from "../yaml-file.js";
import { compiled } from "./compiled.js";
import { readPolicyFile } from "./file.js";
import { readCases } from "./test-file.js";
import { runCase } from "./test-run.js";
import { waitText } from "./wait.js";
function membersText(members) {
    const valueText = (name, value) => {
        if (name === "wait")
            return waitText(value);
        return name === "action" || name === "rule" ? `${value}` : JSON.stringify(value);
    };
    return Object.entries(members)
        .map(([name, value]) => `${name}: ${valueText(name, value)}`)
        .join(", ");
}
function resultText({ name, failure }, path) {
    if (!failure)
        return `ok    ${name}`;
    const { line, repetition, time, expected, got, values } = failure;
    const rows = [
        ["expected", expected.error === null ? "a verdict" : membersText(expected)],
        ["got", "error" in got ? got.error : membersText(got)],
        ...(Object.keys(values).length ? [["values", membersText(values)]] : []),
    ];
    const place = `${path}:${line}${repetition ? `, repeat ${repetition}` : ""}, at ${time}`;
    return `FAIL  ${name}\n      ${place}\n${columns(rows, "      ")}`;
}
export const test = {
    name: "policy test",
    operands: ["policy-file", "test-file"],
    summary: "Send a file of timed events to a policy and check the verdicts, with no server",
    async run({ operands: [policyPath = "", testPath = ""], print }) {
        const source = await readPolicyFile(policyPath);
        const outline = compiled(source).describe();
        const file = await readYamlFile(testPath);
        const cases = readCases(file, outline).map((each) => runCase(compiled(source), each, file));
        const failed = cases.filter(({ failure }) => failure).length;
        const passed = cases.length - failed;
        const lines = [...cases.map((result) => resultText(result, testPath)), `${passed} passed, ${failed} failed`];
        print({ passed, failed, cases }, lines.join("\n"));
        return failed ? EXIT.failed : EXIT.ok;
    },
};
