// The main table: each command beside its baseline, in the same server.

import { type BenchServer, numbered } from "./server.js";
import { prepare, type Row, type Work } from "./workloads.js";

export const KEYS = 50_000;
const ROUNDS = 3;
/** Within a round the works take turns this often, so that they meet the same moods of the machine. */
const SLICES = 6;
/** Each timing is sized to take about this long, so that a slow machine finishes as soon as a quick one. */
const NANOSECONDS_A_TIMING = 8e7;
const TRIAL_CALLS = 2048;

export interface Result {
  row: Row;
  nanoseconds: number;
  baselineNanoseconds: number;
  ratio: number;
  verdict: "aim" | "met" | "missed";
  latency: string;
  baselineLatency: string;
}

export async function checkReply(server: BenchServer, { command, reply }: Work): Promise<void> {
  const got = JSON.stringify(await server.call(...numbered(command, 0)));
  if (!reply.test(got)) throw new Error(`${command[0]} answered ${got.slice(0, 100)}`);
}

/** The least CPU for each call of each work, over rounds that take turns. */
export async function bestOf(server: BenchServer, works: Work[], keys: number): Promise<number[]> {
  await server.call("FLUSHALL");
  const calls: number[] = [];
  for (const work of works) {
    await prepare(server, work, keys);
    const { nanoseconds } = await server.time(work.command, { calls: TRIAL_CALLS, keys, misses: work.misses });
    calls.push(Math.max(TRIAL_CALLS, Math.round(NANOSECONDS_A_TIMING / nanoseconds)));
  }
  const best = works.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < ROUNDS; round++) {
    const means = works.map(() => 0);
    for (let slice = 0; slice < SLICES; slice++) {
      for (const [index, work] of works.entries()) {
        const { nanoseconds } = await server.time(work.command, {
          calls: calls[index] as number,
          keys,
          misses: work.misses,
        });
        means[index] = (means[index] as number) + nanoseconds / SLICES;
        await checkReply(server, work);
      }
    }
    for (const [index, mean] of means.entries()) best[index] = Math.min(best[index] as number, mean);
  }
  return best;
}

export async function measure(server: BenchServer, row: Row): Promise<Result> {
  const keys = row.keys ?? KEYS;
  const [nanoseconds = 0, native = 0] = await bestOf(server, [row.weir, row.baseline], keys);
  const baselineNanoseconds = native + ((await row.allowance?.()) ?? 0);
  const ratio = nanoseconds / baselineNanoseconds;
  const latencyOf = async ({ command, misses }: Work): Promise<string> => {
    const { p50, p99 } = await server.time(command, {
      calls: 1000,
      keys,
      pipeline: 1,
      connections: 1,
      misses,
    });
    return `${p50.toFixed(0)} / ${p99.toFixed(0)}`;
  };
  const verdict = ratio <= row.aim ? "aim" : ratio <= row.must ? "met" : "missed";
  return {
    row,
    nanoseconds,
    baselineNanoseconds,
    ratio,
    verdict,
    latency: await latencyOf(row.weir),
    baselineLatency: await latencyOf(row.baseline),
  };
}
