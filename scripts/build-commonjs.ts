// Usage: node scripts/build-commonjs.ts DIRECTORY
// Copies the ES modules that the entry points use into DIRECTORY/cjs, as CommonJS. The copy is for Jest, which cannot require
// an ES module. Node and bundlers never choose it, so they have one copy of each class.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { buildSync, transformSync } from "esbuild";

/** These dependencies have no CommonJS form. The copy has Node itself load them, outside Jest's sandbox. */
const ONLY_ES_MODULES = ["cockatiel"];
const NODES_OWN_REQUIRE =
  'require("node:vm").runInThisContext("process").getBuiltinModule("node:module").createRequire(__filename)';
const BINARIES = "./engine/binaries.js";

const out = resolve(process.argv[2] as string);
const exported: (string | { default: string })[] = Object.values(
  JSON.parse(readFileSync("package.json", "utf8")).exports,
);
const entries = exported.flatMap((entry) => (typeof entry === "string" ? [] : [entry.default.replace("/dist", "")]));

function usedFiles(): string[] {
  const { metafile } = buildSync({
    absWorkingDir: out,
    entryPoints: [...entries, BINARIES],
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
    external: ["#binaries"],
    tsconfigRaw: {},
    outdir: "unused",
    write: false,
    metafile: true,
  });
  return Object.keys(metafile.inputs);
}

function asCommonJs(file: string): string {
  const source = readFileSync(join(out, file), "utf8");
  // A file finds the package's other files from where its original lies.
  const original = JSON.stringify(posix.relative(posix.join("cjs", posix.dirname(file)), file));
  const banner = `const __original = new URL(${original}, require("node:url").pathToFileURL(__filename)).href;`;
  const { code } = transformSync(source, {
    format: "cjs",
    define: { "import.meta.url": "__original" },
    banner: `"use strict";${source.includes("import.meta.url") ? `\n${banner}` : ""}`,
    // Jest cannot run import() either.
    supported: { "dynamic-import": false },
    logOverride: { "empty-import-meta": "error" },
  });
  return ONLY_ES_MODULES.reduce(
    (text, name) => text.replaceAll(`require("${name}")`, `${NODES_OWN_REQUIRE}("${name}")`),
    code,
  );
}

function save(file: string, text: string): void {
  const path = join(out, "cjs", file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

for (const file of usedFiles()) save(file, asCommonJs(file));
save("package.json", `${JSON.stringify({ type: "commonjs", imports: { "#binaries": BINARIES } })}\n`);
