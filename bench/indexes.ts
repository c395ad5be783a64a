// Queries with an index beside scans, and what an index adds to a write.

import { createClient } from "redis";
import { createDocuments } from "redis-weir/documents";
import type { Figure } from "./footprint.js";
import { BenchServer, RANDOM, type Words } from "./server.js";

const SIZE = 100_000;
const MATCHES = 20;
const ROUNDS = 5;
const QUERIES = 501;
const WRITES = 80_000;

const documentOf = (team: string, email: string): string =>
  `{"name":"User","team":"${team}","email":"${email}@example.com","age":36,"active":true,` +
  `"home":{"city":"Oslo","zip":"0150"},"tags":["new","beta"],"bio":"${"x".repeat(146)}"}`;

/** Ids and teams have twelve digits, as redis-benchmark's random numbers do. */
const FILL = `
for i = 0, ARGV[1] - 1 do
  local document = string.format('${documentOf("%012d", "%012d")}', i % (ARGV[1] / ${MATCHES}), i)
  redis.call('CRYPTO.HSET', KEYS[1], string.format('%012d', i), document)
end`;

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1] as number;
const teamOf = (number: number): string => `${number}`.padStart(12, "0");

async function measureQueries(server: BenchServer): Promise<Figure[]> {
  const client = await createClient({ url: server.url }).connect();
  async function time(name: string, times: number, whereOf: (team: string) => object): Promise<number> {
    const collection = createDocuments({ client }).collection(name);
    const spans: number[] = [];
    for (let i = 0; i < times; i++) {
      const start = performance.now();
      const found = await collection.find({ where: whereOf(teamOf(i)) as never }).toArray();
      spans.push(performance.now() - start);
      if (found.length !== MATCHES) throw new Error("a search found the wrong number of documents");
    }
    return median(spans);
  }
  const byTeam = (team: string): object => ({ team });

  await server.call("EVAL", FILL, 1, "documents:users", SIZE);
  await server.call("EVAL", FILL, 1, "documents:many", 10 * SIZE);
  // No index looks inside $or.
  const scan = await time("users", ROUNDS, (team) => ({ $or: [{ team }] }));
  await server.call("CONFIG", "SET", "slowlog-log-slower-than", 100, "slowlog-max-len", 100_000);
  await server.call("SLOWLOG", "RESET");
  let scans = 0;
  for (; !(await server.call("CRYPTO.HEXPLAIN", "documents:users", '{"team":""}')) && scans < 100; scans++)
    await time("users", 1, byTeam);
  const calls = await server.call<[number, number, number][]>("SLOWLOG", "GET", -1);
  const longest = Math.max(...calls.map(([, , microseconds]) => microseconds / 1000));
  await time("many", 10, byTeam);
  await time("users", QUERIES, byTeam);
  const [indexed, million] = [await time("users", QUERIES, byTeam), await time("many", QUERIES, byTeam)];
  client.destroy();
  return [
    { name: "The speed of find with an index, to a scan", value: scan / indexed, unit: "×", limit: 50, atLeast: true },
    {
      name: "With an index, the time for a million, to that for 100,000",
      value: million / indexed,
      unit: "×",
      limit: 1.5,
    },
    { name: "Scans until an automatic index is ready", value: scans, unit: "", limit: 6 },
    { name: "The longest call while it is built", value: longest, unit: " ms", limit: 5 },
  ];
}

/** The server's CPU for each write, with what the next query spends to take it into the indexes. */
async function writeCost(server: BenchServer, key: string, paths: string[]): Promise<number> {
  const write: Words = ["CRYPTO.HSET", key, RANDOM, documentOf(RANDOM, RANDOM)];
  for (const path of paths) {
    await server.call("CRYPTO.HUNINDEX", key, path);
    while (!(await server.call("CRYPTO.HINDEX", key, path)));
  }
  // Until the old indexes have been freed.
  for (let [before, now] = ["", "0"]; paths.length && before !== now;) {
    await new Promise((done) => setTimeout(done, 250));
    [before, now] = [now, (await server.info("weir")).weir_index_memory as string];
  }
  const { nanoseconds } = await server.time(write, { calls: WRITES, keys: SIZE });
  if (!paths.length) return nanoseconds;
  const before = await server.cpuSeconds();
  let cursor = "0";
  do [cursor] = await server.call<[string]>("CRYPTO.HFIND", key, cursor, '{"team":"none"}');
  while (cursor !== "0");
  const later = (await server.cpuSeconds()) - before;
  if (!(await server.call("CRYPTO.HEXPLAIN", key, '{"team":""}'))) throw new Error("the writes reset the index");
  return nanoseconds + (1e9 * later) / WRITES;
}

async function measureWrites(plain: BenchServer, indexed: BenchServer): Promise<Figure[]> {
  for (const server of [plain, indexed]) await server.call("EVAL", FILL, 1, "users", SIZE);
  await indexed.call("EVAL", FILL, 1, "others", SIZE);
  const [two, beside]: [number[], number[]] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    const without = await writeCost(plain, "users", []);
    two.push((await writeCost(indexed, "users", ["team", "email"])) / without);
    beside.push((await writeCost(indexed, "others", [])) / without);
  }
  return [
    { name: "A write with two indexes, to one with none", value: median(two), unit: "×", limit: 2 },
    { name: "A write with none, when another collection has some", value: median(beside), unit: "×", limit: 1.1 },
  ];
}

export async function measureIndexes(): Promise<Figure[]> {
  return [
    ...(await BenchServer.withModule(measureQueries)),
    ...(await BenchServer.withModule((plain) => BenchServer.withModule((indexed) => measureWrites(plain, indexed)))),
  ];
}
