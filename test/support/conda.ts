import { execFileSync, spawnSync } from "node:child_process";

export const hasMicromamba = spawnSync("micromamba", ["--version"]).status === 0;

/** The path of a server from conda-forge, which is installed on first use. */
export const fromConda = (release) => execFileSync("scripts/from-conda", [release], { encoding: "utf8" }).trim();
