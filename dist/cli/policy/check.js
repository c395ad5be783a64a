import { Policy } from "../../engine/index.js";
import { EXIT } from "../command.js";
import { readPolicyFile } from "./file.js";
import { reportWarnings, WARNING_OPTIONS } from "./warnings.js";
export const check = {
    name: "policy check",
    operands: ["policy-file..."],
    summary: "Check policies in YAML or JSON, with no server",
    options: WARNING_OPTIONS,
    async run(invocation) {
        const { operands, print } = invocation;
        const warnings = [];
        for (const path of operands) {
            const file = await readPolicyFile(path);
            try {
                warnings.push(...file.locatedWarnings(new Policy(file.json).warnings()));
            }
            catch (error) {
                throw file.located(error);
            }
        }
        reportWarnings(invocation, warnings);
        print({ valid: operands, ...(warnings.length ? { warnings } : {}) }, operands.map((path) => `${path} is a valid policy`).join("\n"));
        return EXIT.ok;
    },
};
