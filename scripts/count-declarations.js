// Usage: node scripts/count-declarations.js GUEST.wasm
// Prints a C header that counts the commands and types that a guest declares. Redis needs a C function for each, and a
// server may forbid making code while it runs. This is plain JavaScript, so that building the module needs no loader.

import { readFileSync } from "node:fs";

/** This is `DECLARE` in assembly/index.ts. */
const DECLARE = 0;
/** A setting may add commands, and none takes any away. */
const EVERY_SETTING = -1;

const guest = new WebAssembly.Module(readFileSync(process.argv[2]));
const calls = new Map();
const imports = {};
for (const { module, name } of WebAssembly.Module.imports(guest)) {
  imports[module] ??= {};
  imports[module][name] = () => {
    calls.set(name, (calls.get(name) ?? 0) + 1);
    return 0;
  };
}
new WebAssembly.Instance(guest, imports).exports.run(DECLARE, 0, EVERY_SETTING);

const each = (name) => Array.from({ length: calls.get(name) ?? 0 }, (_, position) => `each(${position})`).join(" ");
console.log(`/* Made by scripts/count-declarations.js. */
#define EACH_COMMAND(each) ${each("declare_command")}
#define EACH_TYPE(each) ${each("declare_type")}`);
