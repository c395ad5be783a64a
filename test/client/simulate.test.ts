import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { BlockList, isIPv6 } from "node:net";
import { describe, expect, test } from "vitest";
import { traffic } from "../../dist/cli/policy/simulate/traffic.js";
import { Policy } from "../../dist/engine.js";
import { exec, WEIR, weir } from "../support/cli.js";

const simulate = (...args) => weir(["policy", "simulate", ...args]);
const digest = (text) => createHash("sha256").update(text).digest("hex");

const reserved = new BlockList();
reserved.addSubnet("10.0.0.0", 8);
reserved.addSubnet("198.51.100.0", 24);
reserved.addSubnet("203.0.113.0", 24);
reserved.addSubnet("2001:db8::", 32, "ipv6");

describe.each([
  ["login", ["guessing", "office", "ordinary", "stuffing"], ["check", "success"]],
  ["payment", ["card_testing", "office", "ordinary"], ["check", "declined", "refund"]],
])("%s traffic", (kind, scenarios, names) => {
  const events = [...traffic({ kind, events: 30_000 })];
  const all = (read) => [...new Set(events.map(read))].sort();

  test("is in order, has every scenario, and uses only reserved addresses", () => {
    expect(events).toHaveLength(30_000);
    expect(events.filter(({ time }, i) => time < events[i - 1]?.time)).toEqual([]);
    expect(all(({ scenario }) => scenario)).toEqual(scenarios);
    expect(all(({ event }) => event)).toEqual(names);
    expect(all(({ input }) => input.ip).filter((ip) => !reserved.check(ip, isIPv6(ip) ? "ipv6" : "ipv4"))).toEqual([]);
    expect(all(({ input }) => /^[A-Z]{2}$/.test(input.country))).toEqual([true]);
  });

  test("fits the example policy, and sets off each of its rules", () => {
    const policy = new Policy(readFileSync(`examples/policies/${kind}.yaml`, "utf8"));
    const outcomes = policy.checkAll(events);
    expect(outcomes.filter(({ error }) => error)).toEqual([]);
    const fired = new Set(outcomes.flatMap(({ rule, shadows }) => [rule, ...shadows]));
    expect(policy.describe().rules.filter(({ name }) => !fired.has(name))).toEqual([]);
  });

  test("is quieter at night, and has about as many events a day as asked", () => {
    const at = (hour) => events.filter(({ time, attack }) => !attack && new Date(time).getUTCHours() === hour).length;
    expect(at(19)).toBeGreaterThan(5 * at(3));
    expect((events.at(-1).time - events[0].time) / 86_400_000).toBeCloseTo(2, 0);
  });

  test("is the same in CSV as in JSON lines", async () => {
    const [json, csv] = await Promise.all(
      ["jsonl", "csv"].map((f) => simulate(kind, "--events", "900", "--format", f)),
    );
    const rows = json.stdout
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(rows).toHaveLength(900);
    expect(csv.stdout).toBe([Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => `${row}\n`).join(""));
  });
});

test("the seed alone decides the bytes, whatever the zone", async () => {
  const run = async (seed, TZ) =>
    digest((await weir(["policy", "simulate", "--events", "2000", "--seed", seed], { env: { TZ } })).stdout);
  const [first, again, other] = await Promise.all([run("7", "UTC"), run("7", "Asia/Tokyo"), run("8", "UTC")]);
  expect(again).toBe(first);
  expect(other).not.toBe(first);
});

test("it ends quietly when its reader does", async () => {
  const line = '"$0" "$1" policy simulate --events 1000000000000 --start 2030-01-05 | head -1';
  const { code, stdout, stderr } = await exec("bash", ["-o", "pipefail", "-c", line, process.execPath, WEIR]);
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  expect(JSON.parse(stdout).time).toMatch(/^2030-01-05T00/);
});

test.each([
  [["toString"], "login or payment"],
  [["--events", "1e3"], "--events must be"],
  [["--start", "2026-02-30"], "--start must be"],
  [["--format", "xml"], "--format must be"],
])("%j is refused", async (args, message) => {
  expect(await simulate(...args)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
});
