// Where the server's time goes in each command, from perf's samples.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { KEYS } from "./commands.js";
import { type BenchServer, run } from "./server.js";
import { prepare, type Row } from "./workloads.js";

const SAMPLES = "build/perf.data";
const SECONDS = 1.5;

/** The first pattern that matches a line of the report, "library [.] symbol", claims it. */
const PARTS: [string, RegExp][] = [
  ["Guest", /native_image/],
  ["Cipher", /weir\.so.*(ring|aes|gcm|aead)/],
  ["Host", /weir\.so/],
  ["Kernel", /\[k\]/],
  ["Redis and libc", /./],
];

async function shares(server: BenchServer, { weir, keys = KEYS }: Row): Promise<number[]> {
  await server.call("FLUSHALL");
  await prepare(server, weir, keys);
  const { nanoseconds } = await server.time(weir.command, { calls: 2048, keys });
  const perf = spawn("perf", ["record", "-q", "-F", "5000", "-o", SAMPLES, "-p", `${server.pid}`]);
  const ended = once(perf, "close");
  await server.time(weir.command, { calls: Math.round((SECONDS * 1e9) / nanoseconds), keys });
  perf.kill("SIGINT");
  await ended;
  const { stdout } = await run("perf", ["report", "-i", SAMPLES, "--sort", "dso,sym", "--stdio"]);
  const lines = [...stdout.matchAll(/^ +([\d.]+)% +(.*)$/gm)];
  return PARTS.map((part) =>
    lines
      .filter(([, , name = ""]) => PARTS.find(([, pattern]) => pattern.test(name)) === part)
      .reduce((sum, [, percent]) => sum + Number(percent), 0),
  );
}

export async function profile(server: BenchServer, rows: Row[]): Promise<string[][]> {
  const table = [["Work", ...PARTS.map(([name]) => name)]];
  for (const row of new Map(rows.map((each) => [each.name, each])).values()) {
    console.error(`Profiling ${row.name}`);
    table.push([row.name, ...(await shares(server, row)).map((share) => `${Math.round(share)}%`)]);
  }
  return table;
}
