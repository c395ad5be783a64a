// This file finds the engine's files in the package. Import it as "#binaries", for which a bundler gets a twin that holds them.

import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { root } from "../core/package.js";
import type { Host } from "./interface.js";

export function wasm(name: string): Uint8Array {
  return readFileSync(join(root, "dist", "wasm", `${name}.wasm`));
}

/** Returns undefined if the package has no addon, and throws if it has one that does not load. */
export function addon(): Host | undefined {
  const path = join(root, "build", "weir.node");
  return existsSync(path) ? createRequire(path)(path) : undefined;
}
