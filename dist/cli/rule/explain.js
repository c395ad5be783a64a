import { reasonOf } from "../../core/errors.js";
import { readExact, writeExact } from "../../core/exact-json.js";
import { EXIT } from "../command.js";
import { CONNECTION_OPTIONS, withDeployment } from "../connecting.js";
import { readText } from "../files.js";
import { inFile, LOCAL_OPTIONS, readRule } from "./local.js";
function draw({ source, op = source?.replace(/\s*\n\s*/g, " "), args = [], field, value, error, }) {
    const outcome = error === undefined ? writeExact(value) : `error: ${error}`;
    const head = op === undefined ? (field === undefined ? outcome : `${field} = ${outcome}`) : `${op} → ${outcome}`;
    const branches = args.flatMap((arg, index) => {
        const [first, rest] = index === args.length - 1 ? ["└─ ", "   "] : ["├─ ", "│  "];
        return draw(arg).map((line, row) => (row ? rest : first) + line);
    });
    return [head, ...branches];
}
async function explanationOf(invocation, rule, input) {
    if (!invocation.has("stored"))
        return (await readRule(rule, invocation)).explainAsText(input);
    return withDeployment(invocation, (deployment) => deployment.call("REDISRULE.EXPLAIN", rule, input).then(String));
}
export const explain = {
    name: "rule explain",
    operands: ["rule-file", "input-file"],
    summary: "Show each condition of a rule, with its values, as a tree",
    options: {
        ...LOCAL_OPTIONS,
        stored: { help: "Take the first operand for the id of a rule on the server" },
        ...CONNECTION_OPTIONS,
    },
    async run(invocation) {
        const [rule = "", inputPath = ""] = invocation.operands;
        const input = await readText(inputPath);
        const text = await explanationOf(invocation, rule, input).catch((error) => {
            const reason = reasonOf(error);
            throw reason === "invalid-input" || reason === "invalid-field" ? inFile(inputPath, input, error) : error;
        });
        const tree = readExact(text);
        if (invocation.has("json"))
            console.log(text);
        else
            invocation.print(undefined, draw(tree).join("\n"));
        return tree.error === undefined ? EXIT.ok : EXIT.failed;
    },
};
