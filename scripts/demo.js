// Runs `weir demo --memory` in a clone in which nothing has been installed. Arguments are its options, or another command.
// What it needs goes into build/demo, since make takes any install in node_modules for a whole one.

import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import module from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

/** These are the packages that the demo imports. None has a dependency. */
const NEEDED = ["yaml"];
const ROOT = join(import.meta.dirname, "..");
const FOLDER = join(ROOT, "build", "demo");

function fail(message) {
  console.error(message);
  process.exit(1);
}

function readJson(...path) {
  return existsSync(join(...path)) ? JSON.parse(readFileSync(join(...path), "utf8")) : undefined;
}

/** Installs the entries of the lock file, so npm checks the same versions and hashes as for a whole install. */
function install(locked) {
  console.error(`Installing ${NEEDED.join(", ")} into build/demo.\n`);
  const dependencies = Object.fromEntries(NEEDED.map((name) => [name, locked(name).version]));
  const packages = Object.fromEntries(NEEDED.map((name) => [`node_modules/${name}`, locked(name)]));
  const lock = { lockfileVersion: 3, packages: { "": { dependencies }, ...packages } };
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(join(FOLDER, "package.json"), JSON.stringify({ private: true, dependencies }));
  writeFileSync(join(FOLDER, "package-lock.json"), JSON.stringify(lock));
  // On Windows, only a shell can start npm.
  const command = "npm ci --ignore-scripts --no-audit --no-fund --loglevel=error";
  const { status } = spawnSync(command, { cwd: FOLDER, shell: true, stdio: ["ignore", "ignore", "inherit"] });
  if (status !== 0) fail("npm could not install what the demo needs.");
}

const least = Number(/\d+/.exec(readJson(ROOT, "package.json").engines.node));
if (Number.parseInt(process.versions.node, 10) < least)
  fail(`Weir needs Node ${least} or later, and this is ${process.version}.`);

// An installed copy has no lock file, and has its dependencies.
const lock = readJson(ROOT, "package-lock.json");
const locked = (name) => lock.packages[`node_modules/${name}`];
const isInstalledIn = (folder) =>
  NEEDED.every((name) => readJson(folder, "node_modules", name, "package.json")?.version === locked(name).version);

if (lock && !isInstalledIn(ROOT)) {
  if (!isInstalledIn(FOLDER)) install(locked);
  const parentURL = pathToFileURL(join(FOLDER, "package.json")).href;
  module.registerHooks({
    resolve: (name, context, next) => next(name, NEEDED.includes(name) ? { ...context, parentURL } : context),
  });
}

const { main } = await import("../dist/cli/main.js");
const args = process.argv.slice(2);
process.exitCode = await main(/^\w/.test(args[0] ?? "") ? args : ["demo", "--memory", ...args]);
