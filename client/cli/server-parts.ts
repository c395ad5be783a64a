// This file finds the module and a server to load it. It is the only one that builds or installs anything, and it asks first.

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline/promises";
import { ValidationError } from "../core/errors.js";
import { root } from "../core/package.js";
import type { Invocation } from "./command.js";

const MODULE = "build/weir.so";
const SERVER = "redis-server";
const WITHOUT = "With only Node, you can run weir demo --memory, and check, test and backtest policies.";

/** This is something that is missing, with the script of this package that gets it. */
interface Need {
  problem: string;
  remedy: string;
  script: string[];
}

const BUILD: Need = {
  problem: "This copy of Weir has no module.",
  remedy: "Building it takes Rust and some minutes, and installs the npm and system packages that the build needs.",
  script: ["scripts/build-missing"],
};
const INSTALL: Need = {
  problem: `There is no ${SERVER} on the path.`,
  remedy: "It can be installed with apt-get.",
  script: ["scripts/install-tools", `${SERVER}:${SERVER}`],
};

function isOnPath(program: string): boolean {
  return (process.env.PATH ?? "").split(delimiter).some((folder) => existsSync(join(folder, program)));
}

async function agrees(question: string): Promise<boolean> {
  if (!process.stdin.isTTY || !process.stderr.isTTY) return false;
  using terminal = createInterface({ input: process.stdin, output: process.stderr });
  // Ctrl-C and Ctrl-D reject.
  return /^y(es)?$/i.test((await terminal.question(`${question}\nGo ahead? [y/N] `).catch(() => "")).trim());
}

/** Progress goes to standard error, so that --json output stays clean. */
function run({ script }: Need): void {
  const { status, error } = spawnSync("bash", script, { cwd: root, stdio: ["ignore", 2, 2] });
  if (error) throw new Error("cannot run bash: install it, then try again");
  if (status !== 0) throw new Error(`${script[0]} failed`);
}

/** Returns the server and the module that the options name, or else the usual ones. */
export async function serverParts({ option, has }: Invocation): Promise<{ program: string; module: string }> {
  const module = resolve(option("module") ?? join(root, MODULE));
  if (has("module") && !existsSync(module)) throw new ValidationError("there is no file where --module says");
  if (!has("module") && process.platform !== "linux") {
    const linux = process.platform === "win32" ? "WSL" : "a Linux container or virtual machine";
    throw new Error(`the module is for Linux, so run this command in ${linux}.\n${WITHOUT}`);
  }
  const needs = [...(existsSync(module) ? [] : [BUILD]), ...(has("server") || isOnPath(SERVER) ? [] : [INSTALL])];
  const question = needs.map(({ problem, remedy }) => `${problem} ${remedy}`).join("\n");
  if (needs.length && !has("yes") && !(await agrees(question)))
    throw new Error(
      `nothing was built or installed.\n${question}\nRun this command again with --yes to do that, or name your own with --module and --server.\n${WITHOUT}`,
    );
  needs.forEach(run);
  return { program: option("server") ?? SERVER, module };
}
