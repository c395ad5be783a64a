// The redis-cli sessions that the manual shows.

import { expect } from "vitest";
import { exec } from "./cli.js";

const BREAK = "end-of-reply";

/** What redis-cli prints for each line, on one connection. */
export async function typeLines(port, lines) {
  const input = lines.map((line) => `${line}\nECHO ${BREAK}\n`).join("");
  const { stdout } = await exec("redis-cli", ["-p", `${port}`, "--no-raw"], { input });
  // On a busy machine it adds the time that a reply took.
  return stdout
    .replace(/^\(\d+\.\d+s\)\n/gm, "")
    .split(`"${BREAK}"\n`)
    .slice(0, -1);
}

/** In a reply, "..." stands for any text within a line. */
export function shownAs(reply) {
  const parts = reply.split("...").map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return new RegExp(`^${parts.join(".*")}$`);
}

/** Types a session's commands, checks its replies, and returns how many there were. */
export async function replaySession(port, session) {
  const steps = session
    .split(/^> /m)
    .slice(1)
    .map((step) => step.split("\n"));
  const replies = await typeLines(
    port,
    steps.map(([command]) => command),
  );
  for (const [i, [command, ...reply]] of steps.entries())
    expect(replies[i], command).toMatch(shownAs(reply.join("\n")));
  return steps.length;
}
