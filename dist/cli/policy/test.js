import { Policy } from "../../engine/index.js";
import { columns, EXIT } from "../command.js";
import { readYamlFile } from "../yaml-file.js";
import { readPolicyFile } from "./file.js";
import { readCases } from "./test-file.js";
import { runCase } from "./test-run.js";
const UNITS = Object.entries({ d: 86_400_000, h: 3_600_000, min: 60_000, s: 1000, ms: 1 });
/** Writes a wait as a test file would have it. */
function waitText(wait) {
    if (wait <= 0)
        return wait === -1 ? "never" : `${wait}`;
    const counts = UNITS.map(([unit, size], i) => [Math.floor((wait % (UNITS[i - 1]?.[1] ?? Infinity)) / size), unit]);
    return counts.flatMap(([count, unit]) => (count ? [`${count}${unit}`] : [])).join(" ");
}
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
        const fresh = () => {
            try {
                return new Policy(source.json);
            }
            catch (error) {
                throw source.located(error);
            }
        };
        const outline = fresh().describe();
        const file = await readYamlFile(testPath);
        const cases = readCases(file, outline).map((each) => runCase(fresh(), each, file));
        const failed = cases.filter(({ failure }) => failure).length;
        const passed = cases.length - failed;
        const lines = [...cases.map((result) => resultText(result, testPath)), `${passed} passed, ${failed} failed`];
        print({ passed, failed, cases }, lines.join("\n"));
        return failed ? EXIT.failed : EXIT.ok;
    },
};
