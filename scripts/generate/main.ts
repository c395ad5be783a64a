// Usage: scripts/generate/main.ts [--check]
// Writes all that is made from the guest's declarations or, with --check, fails unless it is current.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { readDeclarations } from "./declarations.js";
import { errorModule, errorTable } from "./errors.js";
import { languageModule } from "./language.js";
import { formatTables, policyTables } from "./manual.js";
import { policySchema } from "./schema.js";
import { withParts } from "./text.js";

const read = (path: string): string => (existsSync(path) ? readFileSync(path, "utf8") : "");

function formatted(path: string, input: string): string {
  if (path.endsWith(".md")) return input;
  return execFileSync("node_modules/.bin/biome", ["format", `--stdin-file-path=${path}`], { input, encoding: "utf8" });
}

const declared = await readDeclarations("build/declarations.wasm");
/** Each is given the file as it is, since only a part of some is generated. */
const FILES: Record<string, (old: string) => string> = {
  "client/generated/errors.ts": () => errorModule(declared),
  "client/generated/language.ts": () => languageModule(declared),
  "policy.schema.json": (old) => policySchema(declared, old),
  "docs/policies.md": (page) => withParts(page, policyTables(declared)),
  "docs/formats.md": (page) => withParts(page, formatTables(declared)),
  "docs/errors.md": (page) => withParts(page, { reasons: errorTable(declared) }),
};

for (const [path, make] of Object.entries(FILES)) {
  const old = read(path);
  const text = formatted(path, make(old));
  if (text === old) continue;
  if (process.argv.includes("--check")) {
    console.error(`${path} is out of date: run make generate, and commit it`);
    process.exitCode = 1;
  } else writeFileSync(path, text);
}
