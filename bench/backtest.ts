// weir policy backtest as a user runs it: a whole process, from a file to the summary.

import { execFileSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Figure } from "./footprint.js";

const POLICY = "examples/policies/login.yaml";
const FEW = 200_000;
const MANY = 10 * FEW;
const USERS = 50_000;
const FORMATS: Record<string, { header: string; row(event: object): string }> = {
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

/** The best of three. */
function seconds(path: string, count: number): number {
  const times = [1, 2, 3].map(() => {
    const start = performance.now();
    const output = execFileSync(process.execPath, ["bin/weir.js", "policy", "backtest", POLICY, path, "--json"]);
    if (JSON.parse(output.toString()).events !== count) throw new Error("some events got no verdict");
    return (performance.now() - start) / 1000;
  });
  return Math.min(...times);
}

export function measureBacktest(): Figure[] {
  const folder = mkdtempSync(join(tmpdir(), "weir-bench-"));
  const path = join(folder, "events");
  try {
    return Object.entries(FORMATS).flatMap(([name, { header, row }]) => {
      const [few, many] = [FEW, MANY].map((count) => {
        writeFileSync(path, header);
        for (let first = 0; first < count; first += FEW)
          appendFileSync(path, Array.from({ length: FEW }, (_, i) => `${row(eventAt(first + i))}\n`).join(""));
        return seconds(path, count);
      }) as [number, number];
      return [
        { name: `${name}: events a second`, value: Math.round(MANY / many), unit: "", limit: 100_000, atLeast: true },
        { name: `${name}: the time for ten times the events`, value: many / few, unit: "×", limit: 12 },
      ];
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
