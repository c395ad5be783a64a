// Follows each guide as a reader would: saves its files, types its commands, and compares what they print.

import { spawn } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { exec, WEIR } from "../support/cli.js";
import { scratch, startRedis, testPort, until } from "../support/redis.js";

const SETUP = "docs/guides/setup.md";
const GUIDES = readdirSync("docs/guides").map((name) => `docs/guides/${name}`);

const blocksOf = (page) =>
  [...readFileSync(page, "utf8").matchAll(/^```(\w*)\n(.*?)^```/gms)].map(([, language, text]) => ({ language, text }));

/** "..." stands for any text within a line or, on a line of its own, for any lines. */
function printed(lines) {
  const escaped = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pattern = (line) => (line === "..." ? "(.*\\n)*" : `${line.split("...").map(escaped).join(".*")}\\n`);
  return new RegExp(`^${lines.map(pattern).join("")}$`);
}

/** What the setup's `npm install` gives, without a registry. */
function project() {
  const folder = scratch();
  const modules = join(folder, "node_modules");
  mkdirSync(join(modules, ".bin"), { recursive: true });
  const [, names] = /^npm install (.*) \/path\/to\/weir$/m.exec(readFileSync(SETUP, "utf8"));
  for (const name of names.split(" ")) symlinkSync(resolve("node_modules", name), join(modules, name));
  symlinkSync(resolve("."), join(modules, "redis-weir"));
  symlinkSync(WEIR, join(modules, ".bin/weir"));
  return folder;
}

/** Types a command, and checks its output. Exports and functions last, and a command that ends in "&" keeps running. */
function terminal(cwd) {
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

test.each(["README.md", ...GUIDES.filter((page) => page !== SETUP)])("%s can be followed", async (page) => {
  const blocks = [...blocksOf(SETUP), ...blocksOf(page)];
  const settings = blocks.filter(({ language }) => language === "conf").flatMap(({ text }) => text.trim().split("\n"));
  const redis = await startRedis({ config: Object.fromEntries(settings.map((line) => line.split(" "))) });
  // However slow the machine, no lockout ends and no bucket drains between two commands.
  await redis.clock(0);
  const ports = { 6400: redis.port, 8080: await testPort() };
  const folder = project();
  const type = terminal(folder);

  for (const block of blocks) {
    const text = block.text.replace(/\b(6400|8080)\b/g, (port) => ports[port]);
    if (block.language === "shell") {
      for (const step of text.split(/^\$ /m).slice(1)) {
        const [command, ...output] = step.trimEnd().split("\n");
        if (/\bshutdown\b/i.test(command)) await redis.compareLast();
        await type(command, output);
      }
    } else if (["yaml", "js"].includes(block.language)) {
      const [, name] = /^(?:#|\/\/) (\S+)\n/.exec(text) ?? expect.unreachable(`this block names no file:\n${text}`);
      writeFileSync(join(folder, name), text);
    }
  }
  expect(blocksOf(page).map(({ language }) => language)).toContain("shell");
});
