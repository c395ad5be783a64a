import { execFileSync, spawnSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { scratch } from "./redis.js";

const RELEASE = "aa61b3f";

/** Returns a folder with the released package, from the repository's history. */
export function releasedFolder(skip) {
  if (spawnSync("git", ["cat-file", "-e", `${RELEASE}^{commit}`]).status !== 0)
    skip(`this clone lacks the released commit ${RELEASE}`);
  const folder = scratch();
  const input = execFileSync("git", ["archive", RELEASE, "dist", "package.json"], { maxBuffer: 1 << 26 });
  execFileSync("tar", ["-x", "-C", folder], { input });
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
  return folder;
}
