// weir policy backtest as a user runs it: a whole process, from a file to the summary.

import { execFileSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Figure } from "./footprint.js";

interface Format {
  header: string;
  row(event: object): string;
}

const POLICY = "examples/policies/login.yaml";
const FEW = 200_000;
const MANY = 10 * FEW;
const STARTS = 21;
const USERS = 50_000;
const FORMATS: Record<string, Format> = {
  CSV: { header: "time,event,user,ip\n", row: (event) => Object.values(event).join() },
  "JSON lines": { header: "", row: JSON.stringify },
};

/** Fifty a second, from users in a scattered order, with an address each. */
function eventAt(index: number): object {
  const user = (Math.imul(index, 0x9e3779b1) >>> 8) % USERS;
  return {
    time: new Date(Date.UTC(2026, 2, 2) + 20 * index).toISOString(),
    event: index % 4 ? "check" : "success",
    user: `user${user}@example.com`,
    ip: `10.${user >> 8}.${user & 255}.7`,
  };
}

type Engine = "addon" | "wasm";

function node(engine: Engine, args: string[]): string {
  return execFileSync(process.execPath, args, { env: { ...process.env, WEIR_ENGINE: engine }, encoding: "utf8" });
}

/** The best of three. */
function seconds(engine: Engine, path: string, count: number): number {
  const times = [1, 2, 3].map(() => {
    const start = performance.now();
    const output = node(engine, ["bin/weir.js", "policy", "backtest", POLICY, path, "--json"]);
    if (JSON.parse(output).events !== count) throw new Error("some events got no verdict");
    return (performance.now() - start) / 1000;
  });
  return Math.min(...times);
}

/** Returns the median CPU time, on all threads, of a process that starts, reads the policy and decides one event. */
function firstVerdict(engine: Engine): number {
  const script = `import { readFileSync } from "node:fs";
    import { Policy } from "redis-weir/engine";
    new Policy(readFileSync("${POLICY}", "utf8")).check({ user: "ada", ip: "203.0.113.7" });
    const { user, system } = process.cpuUsage();
    console.log(user + system);`;
  const times = Array.from({ length: STARTS }, () => Number(node(engine, ["--input-type=module", "-e", script])));
  return times.sort((a, b) => a - b)[STARTS >> 1] as number;
}

function measureFormat(path: string, name: string, { header, row }: Format): Figure[] {
  const write = (count: number): void => {
    writeFileSync(path, header);
    for (let first = 0; first < count; first += FEW)
      appendFileSync(path, Array.from({ length: FEW }, (_, i) => `${row(eventAt(first + i))}\n`).join(""));
  };
  write(FEW);
  const few = seconds("addon", path, FEW);
  write(MANY);
  const many = seconds("addon", path, MANY);
  const share = many / seconds("wasm", path, MANY);
  return [
    { name: `${name}: events a second`, value: Math.round(MANY / many), unit: "", limit: 100_000, atLeast: true },
    { name: `${name}: the time for ten times the events`, value: many / few, unit: "×", limit: 12 },
    {
      name: `${name}: the JavaScript host's speed, to the addon's`,
      value: share,
      unit: "×",
      limit: 0.5,
      atLeast: true,
    },
  ];
}

export function measureBacktest(): Figure[] {
  const folder = mkdtempSync(join(tmpdir(), "weir-bench-"));
  try {
    const start = firstVerdict("wasm") / firstVerdict("addon");
    return [
      ...Object.entries(FORMATS).flatMap(([name, format]) => measureFormat(join(folder, "events"), name, format)),
      { name: "The JavaScript host's CPU for a first verdict, to the addon's", value: start, unit: "×", limit: 1.4 },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
