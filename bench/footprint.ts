// Load time, memory and growth.

import { statSync } from "node:fs";
import { bestOf, KEYS } from "./commands.js";
import { BenchServer, MODULE } from "./server.js";
import {
  DECIDE,
  EVAL,
  evaluation,
  INCR,
  largeInput,
  prepare,
  SEALED_EVAL,
  stored,
  TAKE,
  THREE,
  type Work,
} from "./workloads.js";

export interface Figure {
  name: string;
  value: number;
  unit: string;
  /** The most that it may be, or with `atLeast`, the least. */
  limit?: number;
  atLeast?: boolean;
}

const MB = 1e6;
/** Redis Enterprise's packager refuses a larger module. */
const MOST_MODULE_BYTES = 10 << 20;

async function loading(server: BenchServer): Promise<Figure[]> {
  const idle = server.residentBytes();
  const start = performance.now();
  await server.loadModule();
  return [
    { name: "Loading the module", value: performance.now() - start, unit: " ms", limit: 300 },
    { name: "Resident memory added when idle", value: (server.residentBytes() - idle) / MB, unit: " MB", limit: 15 },
    { name: "Size of weir.so", value: statSync(MODULE).size / MB, unit: " MB", limit: MOST_MODULE_BYTES / MB },
  ];
}

async function counterMemory(server: BenchServer): Promise<Figure> {
  const memoryOf = async (call: string): Promise<number> => {
    await server.call("FLUSHALL");
    const before = Number((await server.info("memory")).used_memory);
    await server.call("EVAL", `for i = 1, 1e6 do redis.call(${call}) end`, 0);
    // Reading every key finishes the rehashing, so that no old table is counted.
    await server.call("EVAL", "for i = 1, 1e6 do redis.call('TTL', 'k:' .. i) end", 0);
    return Number((await server.info("memory")).used_memory) - before;
  };
  const counters = await memoryOf("'DC.INCR', 'k:' .. i, 'AMOUNT', 1, 'HALFLIFE', '1h'");
  const strings = await memoryOf(`'SET', 'k:' .. i, '${"v".repeat(48)}', 'EX', 3600`);
  return {
    name: "A million counters, to a million 48-byte strings with TTLs",
    value: counters / strings,
    unit: "×",
    limit: 1,
  };
}

async function memoryGrowth(server: BenchServer): Promise<Figure> {
  const mix = [
    INCR,
    TAKE,
    EVAL,
    SEALED_EVAL,
    DECIDE,
    ...["SET", "GET", "HSET", "HGET"].map((name) => stored("CRYPTO.", name, 100)),
  ];
  await server.call("FLUSHALL");
  for (const work of mix) await prepare(server, work, KEYS);
  const runMix = async (calls: number): Promise<number> => {
    for (const { command } of mix) await server.time(command, { calls: Math.ceil(calls / mix.length), keys: KEYS });
    await server.call("MEMORY", "PURGE");
    return server.residentBytes();
  };
  const warm = await runMix(1e6);
  return {
    name: "Resident memory gained over ten million mixed commands",
    value: ((await runMix(1e7)) - warm) / MB,
    unit: " MB",
    limit: 1,
  };
}

async function scaling(server: BenchServer): Promise<Figure[]> {
  const conditions = (count: number): unknown[] => [
    "and",
    ...Array.from({ length: count }, (_, i) => [">", "user.age", -i]),
  ];
  const tenfold = async (what: string, works: Work[]): Promise<Figure> => {
    const [small = 0, large = 0] = await bestOf(server, works, 1);
    return { name: `Cost at ten times the ${what}`, value: large / small, unit: "×", limit: 10 };
  };
  const [few = 0] = await bestOf(server, [INCR], KEYS);
  const [many = 0] = await bestOf(server, [INCR], 10 * KEYS);
  return [
    await tenfold(
      "input (1.6 to 16 KiB)",
      [1.6, 16].map((size) => evaluation("r", THREE, largeInput(size * 1024))),
    ),
    await tenfold(
      "rule (5 to 50 conditions)",
      [5, 50].map((count) => evaluation(`r${count}`, conditions(count))),
    ),
    { name: "Cost at ten times the keys (DC.INCR)", value: many / few, unit: "×", limit: 10 },
  ];
}

export function measureFootprint(): Promise<Figure[]> {
  return BenchServer.use(async (server) => [
    ...(await loading(server)),
    await memoryGrowth(server),
    await counterMemory(server),
    ...(await scaling(server)),
  ]);
}
