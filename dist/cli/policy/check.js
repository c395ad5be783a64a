import { EXIT } from "../command.js";
import { compiled } from "./compiled.js";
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
            warnings.push(...file.locatedWarnings(compiled(file).warnings()));
        }
        reportWarnings(invocation, warnings);
        print({ valid: operands, ...(warnings.length ? { warnings } : {}) }, operands.map((path) => `${path} is a valid policy`).join("\n"));
        return EXIT.ok;
    },
};
