// This file writes a policy's names as a TypeScript type. guards/definition.ts turns those into the types of calls.
import { existsSync, writeFileSync } from "node:fs";
import { parse } from "node:path";
import { ValidationError } from "../../core/errors.js";
import { EXIT } from "../command.js";
import { readText, unwritable } from "../files.js";
import { compiled } from "./compiled.js";
import { readPolicyFile } from "./file.js";
const HEADER = "// `weir policy types` wrote this file. Edit the policy, and then run that again.";
/** JSON leaves two characters as they are that end a line in TypeScript. */
function literal(text) {
    return JSON.stringify(text).replace(/[\u2028\u2029]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`);
}
/** The names are sorted, so that moving a rule changes nothing. */
function union(names) {
    return [...new Set(names)].sort().map(literal).join(" | ") || "never";
}
function textOf(shape, indent = "") {
    if (typeof shape === "string")
        return shape;
    if (!shape.length)
        return "Record<never, never>";
    const inner = `${indent}  `;
    const lines = shape.map(([name, member]) => `${inner}${/^[a-z_]\w*$/i.test(name) ? name : literal(name)}: ${textOf(member, inner)};\n`);
    return `{\n${lines.join("")}${indent}}`;
}
function shapeOf({ input, subjects, rules, events, default: fallback }) {
    const deciding = rules.filter(({ shadow }) => !shadow);
    const namesOf = (some) => union(some.map(({ name }) => name));
    return [
        ["input", input.map(({ name, type, optional }) => [name, literal(optional ? `${type}?` : type)])],
        ["event", union(events)],
        ["action", union([fallback, ...deciding.map(({ action }) => action)])],
        ["rule", namesOf(deciding)],
        ["shadow", namesOf(rules.filter(({ shadow }) => shadow))],
        [
            "subjects",
            subjects.map(({ name, features, marks }) => [
                name,
                [
                    ["track", features.map((feature) => [feature.name, `{ ${feature.kind}: true }`])],
                    ["marks", marks.map((mark) => [mark, "true"])],
                ],
            ]),
        ],
    ];
}
/** Returns `CardTestingPolicy` for `card-testing.yaml`. */
function typeNameOf(path) {
    const words = parse(path)
        .name.normalize()
        .match(/[\p{L}\d]+/gu) ?? [];
    const name = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join("");
    return `${name.replace(/^\d/, "_$&").replace(/Policy$/, "")}Policy`;
}
export const types = {
    name: "policy types",
    operands: ["policy-file"],
    summary: "Write a TypeScript type for a policy, with no server",
    options: {
        out: { value: "path", help: "The file to write, such as login.types.ts (default standard output)" },
        check: { help: "Write nothing, and fail unless the file of --out is current" },
    },
    async run({ operands: [path = ""], option, has, print }) {
        const out = option("out");
        if (out === "" || out === "-")
            throw new ValidationError("--out needs a file; without it, the type is printed");
        if (has("check") && !out)
            throw new ValidationError("--check needs --out, which names the file to compare");
        const name = typeNameOf(path);
        const shape = textOf(shapeOf(compiled(await readPolicyFile(path)).describe()));
        const text = `${HEADER}\n\nimport type * as weir from "redis-weir/engine";\n\nexport type ${name} = weir.TypedPolicy<${shape}>;\n`;
        if (!out) {
            print({ name, text }, text.trimEnd());
            return EXIT.ok;
        }
        const old = existsSync(out) ? await readText(out) : "";
        if (old === text)
            print({ name, out, written: false }, `${out} is current`);
        else if (old.trim() && !old.includes(HEADER))
            throw new ValidationError(`${out} was not written by this command; delete it, or give --out another file`);
        else if (has("check"))
            throw new Error(`${out} is ${old ? "out of date" : "missing"}; run this without --check`);
        else {
            try {
                writeFileSync(out, text);
            }
            catch (error) {
                throw unwritable(error, out);
            }
            print({ name, out, written: true }, `Wrote the type ${name} to ${out}`);
        }
        return EXIT.ok;
    },
};
