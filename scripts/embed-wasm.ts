// Usage: node scripts/embed-wasm.ts DIRECTORY
// Writes the twin of client/engine/binaries.ts that bundlers get. It holds each file of DIRECTORY/wasm, and has no addon.

import { globSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
// Node's own zlib may give other bytes on another processor, and dist/ must be the same wherever it is built.
import { deflateSync } from "fflate";

const out = process.argv[2] as string;
const members = globSync("wasm/*.wasm", { cwd: out })
  .sort()
  .map((file) => {
    const deflated = deflateSync(readFileSync(join(out, file)), { level: 9 });
    return `  ${JSON.stringify(basename(file, ".wasm"))}: "${deflated.toBase64()}",`;
  });

writeFileSync(
  join(out, "engine", "embedded-wasm.js"),
  `/*! This holds work by others, whose notices are in the folder dist/wasm of the package redis-weir. */
export const DEFLATED = {
${members.join("\n")}
};
`,
);
writeFileSync(
  join(out, "engine", "embedded-binaries.js"),
  `import { inflateRawSync } from "node:zlib";
import { DEFLATED } from "./embedded-wasm.js";

export function wasm(name) {
  return inflateRawSync(Buffer.from(DEFLATED[name], "base64"));
}

export function addon() {
  return undefined;
}
`,
);
