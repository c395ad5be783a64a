import { execFileSync } from "node:child_process";

/** The folder that holds a Python package, which is installed on first use. */
export const fromPypi = (requirement, ...options) =>
  execFileSync("scripts/from-pypi", [requirement, ...options], { encoding: "utf8" }).trim();
