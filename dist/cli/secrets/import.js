import { ValidationError } from "../../core/errors.js";
import { warn } from "../command.js";
import { readEnvFile } from "../env-file.js";
import { readText } from "../files.js";
import { command, DANGLING, dangling } from "./project.js";
export const importFile = command({
    name: "import",
    operands: ["file"],
    summary: "Store all of a .env file, or none of it",
    options: {
        literal: { help: "Take no value to refer to another secret" },
        backslashes: { value: "mode", help: "In double quotes: keep them all, or let them escape" },
    },
}, async (secrets, { operands: [path = ""], has, option }) => {
    const backslashes = option("backslashes");
    if (backslashes !== undefined && backslashes !== "keep" && backslashes !== "escape")
        throw new ValidationError("--backslashes must be keep or escape");
    const entries = readEnvFile(await readText(path), path, { backslashes, literal: has("literal") });
    const count = entries.size;
    if (!count)
        throw new ValidationError(`${path} has no NAME=value lines`);
    const versions = await secrets.setMany(Object.fromEntries([...entries].map(([name, { value }]) => [name, value])));
    const broken = new Set(dangling(await secrets.load()));
    const warnings = [...entries].flatMap(([name, { line, unexpanded }]) => [
        broken.has(name) && `${DANGLING}; set that, or use single quotes to keep the text`,
        unexpanded && `is stored with a $ expression as text, since only \${NAME} is expanded`,
    ].flatMap((what) => (what ? [`${path}:${line}: ${name} ${what}`] : [])));
    warnings.forEach(warn);
    return [{ versions, warnings }, `Imported ${count} ${count === 1 ? "secret" : "secrets"}`];
});
