// The instructions that the server runs for each call, counted by callgrind. A busy machine does not change them.

import { copyFileSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { checkReply } from "./commands.js";
import { type Report, share, whole } from "./report.js";
import { BenchServer, numbered, run } from "./server.js";
import { prepare, type Row, type Work } from "./workloads.js";

/** Each work's profile stays here, for callgrind_annotate. */
const FOLDER = resolve("build/callgrind");
const PIPELINE = 64;
const KEYS = 256;

/** Each ECHO writes what has been counted since the last to the next numbered file. */
const CALLGRIND = [
  "valgrind",
  "--tool=callgrind",
  "--dump-before=echoCommand",
  "--dump-instr=yes",
  `--callgrind-out-file=${FOLDER}/part`,
];

class Counter {
  private parts = 0;
  private readonly counts = new Map<string, number>();

  constructor(private readonly server: BenchServer) {}

  private async endPart(): Promise<string> {
    await this.server.call("ECHO", "");
    return `${FOLDER}/part.${++this.parts}`;
  }

  private async callEachKey({ command }: Work): Promise<void> {
    for (let from = 0; from < KEYS; from += PIPELINE)
      await Promise.all(Array.from({ length: PIPELINE }, (_, i) => this.server.call(...numbered(command, from + i))));
  }

  async count(name: string, work: Work): Promise<number> {
    const known = this.counts.get(work.command.join());
    if (known) return known;
    await this.server.call("FLUSHALL");
    await prepare(this.server, work, KEYS);
    await this.callEachKey(work);
    await this.endPart();
    // The least of several, as the server's timer runs in some.
    let least = Number.POSITIVE_INFINITY;
    for (let round = 0; round < 3; round++) {
      await this.callEachKey(work);
      const part = await this.endPart();
      const count = Number(/^totals: (\d+)/m.exec(readFileSync(part, "utf8"))?.[1]) / KEYS;
      if (!count) throw new Error(`${part} has no total`);
      if (count < least) copyFileSync(part, `${FOLDER}/${name.replace(/[^\w.]+/g, "-")}.out`);
      least = Math.min(least, count);
      rmSync(part);
    }
    await checkReply(this.server, work);
    this.counts.set(work.command.join(), least);
    return least;
  }
}

/** Null where valgrind is not installed. */
export async function countInstructions(rows: Row[]): Promise<Report | null> {
  const valgrind = await run("valgrind", ["--version"]).catch(() => null);
  if (!valgrind) {
    console.error("Skipping the instruction counts: they need valgrind, which is not installed");
    return null;
  }
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  return BenchServer.withModule(async (server) => {
    await server.call("CONFIG", "SET", "hz", 1);
    const counter = new Counter(server);
    const table = [["Work", "Instructions", "Baseline", "Its instructions", "Ratio"]];
    for (const { name, weir, baselineName, baseline } of rows.filter((row) => row.counted)) {
      const ours = await counter.count(name, weir);
      const theirs = await counter.count(`${name} baseline ${baselineName}`, baseline);
      table.push([name, whole(ours), baselineName, whole(theirs), share(ours / theirs)]);
    }
    const { redis_version } = await server.info("server");
    return { caption: `Counted on ${process.arch}, Redis ${redis_version}, ${valgrind.stdout.trim()}.`, table };
  }, CALLGRIND);
}
