// What it takes to follow a guide as a reader would: to save its files, type its commands, and compare what they print.

import { spawn } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, onTestFinished } from "vitest";
import { exec, WEIR } from "./cli.js";
import { scratch, testPort, until } from "./redis.js";

export const SETUP = "docs/guides/setup.md";

export const blocksOf = (page) =>
  [...readFileSync(page, "utf8").matchAll(/^```(\w*)\n(.*?)^```/gms)].map(([, language, text]) => ({ language, text }));

/** "..." stands for any text within a line or, on a line of its own, for any lines. */
function printed(lines) {
  const escaped = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pattern = (line) => (line === "..." ? "(.*\\n)*" : `${line.split("...").map(escaped).join(".*")}\\n`);
  return new RegExp(`^${lines.map(pattern).join("")}$`);
}

/** What the setup's `npm install` gives, without a registry. */
export function project() {
  const folder = scratch();
  const modules = join(folder, "node_modules");
  mkdirSync(join(modules, ".bin"), { recursive: true });
  const [, names] = /^npm install (.*) \S+\.tgz$/m.exec(readFileSync(SETUP, "utf8"));
  for (const name of names.split(" ")) symlinkSync(resolve("node_modules", name), join(modules, name));
  symlinkSync(resolve("."), join(modules, "redis-weir"));
  symlinkSync(WEIR, join(modules, ".bin/weir"));
  return folder;
}

/** Types a command, and checks its output. Exports and functions last, and a command that ends in "&" keeps running. */
export function terminal(cwd) {
  const definitions = [];
  return async (command, output) => {
    const args = ["-o", "pipefail", "-c", [...definitions, `{ ${command.replace(/ &$/, "")}; } 2>&1`].join("\n")];
    if (/^(export |\w+\(\))/.test(command)) definitions.push(command);
    if (!command.endsWith(" &")) {
      const { code, stdout } = await exec("bash", args, { cwd });
      expect.soft(stdout.replaceAll("\r", ""), command).toMatch(printed(output));
      return expect.soft(code, command).toBe(0);
    }
    const child = spawn("bash", args, { cwd, detached: true });
    onTestFinished(() => child.exitCode ?? process.kill(-child.pid));
    let stdout = "";
    child.stdout.on("data", (chunk) => {
      stdout += chunk;
    });
    await until(() => stdout).toMatch(printed(output));
  };
}

/** Saves a block under the name that its first line gives. Any other kind of block is left alone. */
export function saveBlock(folder, { language, text }) {
  if (!["yaml", "js"].includes(language)) return;
  const [, name] = /^(?:#|\/\/) (\S+)\n/.exec(text) ?? expect.unreachable(`this block names no file:\n${text}`);
  writeFileSync(join(folder, name), text);
}

/** Starts a guide's application in a project of its own, and gives its address. */
export async function startApplication(page, redisUrl) {
  const [folder, port] = [project(), await testPort()];
  for (const block of blocksOf(page)) saveBlock(folder, { ...block, text: block.text.replace("8080", port) });
  // What it logs of a lost connection is of no interest.
  await terminal(folder)(`REDIS_URL=${redisUrl} node server.mjs 2>/dev/null &`, ["Listening"]);
  return { folder, url: `http://127.0.0.1:${port}` };
}
