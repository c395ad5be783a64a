import { readFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { readReference } from "../../scripts/reference.js";
import { exec } from "../support/cli.js";
import { Redis } from "../support/redis.js";
import { replaySession, shownAs, typeLines } from "../support/sessions.js";

const { groups, setup } = readReference();
const entries = groups.flatMap((group) => group.entries);
const redis = new Redis();

beforeAll(async () => {
  await redis.prepare();
  await redis.launch();
});
afterEach(() => redis.compare());
afterAll(() => redis.dispose());

test("every command is described, once", async () => {
  const names = await redis.run("COMMAND LIST FILTERBY MODULE weir");
  expect(entries.map(({ name }) => name.toLowerCase()).sort()).toEqual(
    names.filter((name) => name !== "weir.debug").sort(),
  );
});

test("docs/commands.md is what the specs give", async () => {
  const { stdout, stderr } = await exec("node_modules/.bin/tsx", ["scripts/command-reference.ts"]);
  expect(stdout, stderr).toBe(readFileSync("docs/commands.md", "utf8"));
});

test.each(entries)("$name gives the replies and errors that it shows", async ({ name, example, errors, needs }) => {
  await redis.run("FLUSHALL");
  if (needs && !(await redis.call("COMMAND", "INFO", needs))[0]) {
    const [call] = example.match(new RegExp(`(?<=^> )${name} .*`, "m"));
    expect(await typeLines(redis.port, [call])).toEqual([expect.stringContaining(`needs a server that has ${needs}`)]);
    return;
  }
  await replaySession(redis.port, example);
  const replies = await typeLines(redis.port, [...setup, ...errors.map(({ cause }) => `${name} ${cause}`)]);
  expect(replies.splice(0, setup.length).join("")).not.toContain("(error)");
  for (const [i, { text, cause }] of errors.entries())
    expect.soft(replies[i], `${name} ${cause}`).toMatch(shownAs(`(error) ${text}\n`));
});
