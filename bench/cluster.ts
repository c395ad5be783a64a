// This measures what a login event costs the busiest shard, as a cluster grows. One Node process cannot keep a shard busy, so
// the guard's calls are recorded, and then played to each shard at full speed.

import { setTimeout as sleep } from "node:timers/promises";
import slotOf from "cluster-key-slot";
import { createClient, createCluster } from "redis";
import { freePort } from "../client/cli/local-server.js";
import { type AnyClient, Link } from "../client/connections/link.js";
import { createGuard } from "../client/index.js";
import type { Figure } from "./footprint.js";
import { loginPolicy } from "./policies.js";
import { BenchServer, run } from "./server.js";

const SLOTS = 16_384;
const EVENTS = 8192;
const IN_FLIGHT = 256;
const TURNS = 9;
const BLOCKED = 10_000;
const MOST_BYTES = 1500;

/** This is a node, the calls that it got, and the least CPU that they have taken, in seconds. */
interface Shard {
  node: BenchServer;
  calls: string[];
  least: number;
}

const ownerOf = (slot: number, count: number): number => Math.floor((slot * count) / SLOTS);

function inResp(words: string[]): string {
  return `*${words.length}\r\n${words.map((word) => `$${Buffer.byteLength(word)}\r\n${word}\r\n`).join("")}`;
}

/** Returns the calls that each node gets for a run of events, once the guard has its policy and the shards know it. */
async function record(nodes: BenchServer[], client: AnyClient, policy: string, text: string): Promise<Shard[]> {
  const shards: Shard[] = nodes.map((node) => ({ node, calls: [], least: Infinity }));
  await new Link(client).call("REDISRULE.PUT", policy, text, "false", "false", "DIALECT", "policy");
  const guard = createGuard({ client, policy, whenUnavailable: "unavailable", deadline: "1min", refresh: "1h" });
  const event = async (n: number, dryRun: boolean): Promise<void> => {
    const input = { user: `u${n}`, ip: `10.0.${n >> 8}.${n & 255}`, site: "shop" };
    const { action } = await guard.check(input, { dryRun });
    if (action !== "allow") throw new Error(`an event got the action ${action}`);
  };
  const batch = (from: number, dryRun: boolean): Promise<unknown> =>
    Promise.all(Array.from({ length: IN_FLIGHT }, (_, i) => event(from + i, dryRun)));
  await batch(0, true);

  const sender = client as { sendCommand(...args: unknown[]): unknown };
  const send = sender.sendCommand.bind(sender);
  // A cluster's client is given the key to route by first.
  sender.sendCommand = (...args) => {
    const index = typeof args[0] === "string" ? ownerOf(slotOf(args[0]), nodes.length) : 0;
    shards[index]?.calls.push(inResp(args.find(Array.isArray) as string[]));
    return send(...args);
  };
  for (let from = 0; from < EVENTS; from += IN_FLIGHT) await batch(from, false);
  return shards;
}

function withBlockList(text: string): string {
  const blocked = Array.from({ length: BLOCKED }, (_, n) => `172.16.${n >> 8}.${n & 255}`);
  const { rules, ...policy } = JSON.parse(text);
  const blocking = { ...rules[0], name: "blocked", if: "string(input.ip) in blocked" };
  return JSON.stringify({ ...policy, constants: { blocked }, rules: [blocking, ...rules] });
}

/** redis-cli fails if any reply is an error. */
async function play(shard: Shard): Promise<void> {
  const { node, calls } = shard;
  const before = await node.cpuSeconds();
  const playing = run("redis-cli", ["-p", `${node.port}`, "--pipe"]);
  playing.child.stdin?.end(calls.join(""));
  await playing;
  shard.least = Math.min(shard.least, (await node.cpuSeconds()) - before);
}

async function recordCluster(nodes: BenchServer[], policy: string, text: string = loginPolicy()): Promise<Shard[]> {
  const edge = (i: number): number => Math.ceil((i * SLOTS) / nodes.length);
  for (const [i, node] of nodes.entries()) {
    await node.call("CLUSTER", "SET-CONFIG-EPOCH", i + 1);
    await node.call("CLUSTER", "ADDSLOTSRANGE", edge(i), edge(i + 1) - 1);
    for (const other of nodes.slice(0, i)) {
      const [, busPort = ""] = /@(\d+)\S* myself/.exec(await other.call("CLUSTER", "NODES")) ?? [];
      await node.call("CLUSTER", "MEET", "127.0.0.1", other.port, busPort);
    }
  }
  const end = performance.now() + 60_000;
  for (const node of nodes)
    while (!(await node.call<string>("CLUSTER", "INFO")).includes("cluster_state:ok")) {
      if (performance.now() > end) throw new Error("the cluster did not form within a minute");
      await sleep(50);
    }
  const client = await createCluster({ rootNodes: nodes.map(({ url }) => ({ url })) }).connect();
  return record(nodes, client, policy, text).finally(() => client.destroy());
}

async function withNodes<T>(count: number, work: (nodes: BenchServer[]) => Promise<T>): Promise<T> {
  if (!count) return work([]);
  const busPort = `${await freePort()}`;
  // A node that has met no other does not know its own address.
  const settings = ["--cluster-enabled", "yes", "--cluster-port", busPort, "--cluster-announce-ip", "127.0.0.1"];
  const withRest = async (node: BenchServer): Promise<T> => {
    await node.loadModule();
    return withNodes(count - 1, (rest) => work([node, ...rest]));
  };
  return BenchServer.use(withRest, [], settings);
}

async function compare(server: BenchServer, nodes: BenchServer[]): Promise<Figure[]> {
  const client = await createClient({ url: server.url }).connect();
  const alone = await record([server], client, "login", loginPolicy()).finally(() => client.destroy());
  const tagged = await recordCluster(nodes.splice(0, 1), "{acme}:login");
  const one = await recordCluster(nodes.splice(0, 1), "login");
  const listed = await recordCluster(nodes.splice(0, 1), "login", withBlockList(loginPolicy()));
  const three = await recordCluster(nodes.splice(0, 3), "login");
  const six = await recordCluster(nodes.splice(0, 6), "login");
  for (let turn = 0; turn < TURNS; turn++)
    for (const shard of [alone, tagged, one, listed, three, six].flat()) await play(shard);

  const busiest = (shards: Shard[]): number => (1e6 * Math.max(...shards.map(({ least }) => least))) / EVENTS;
  const time = (name: string, shards: Shard[]): Figure => ({ name, value: busiest(shards), unit: " µs" });
  const bytes = (name: string, shards: Shard[], limit?: number): Figure => {
    const total = Buffer.byteLength(shards.flatMap(({ calls }) => calls).join(""));
    return { name, value: Math.round(total / EVENTS), unit: " B", limit };
  };
  // A million events a second take as many cores as one event takes microseconds, on all shards together.
  const cores = six.length * busiest(six);
  return [
    time("CPU for an event on one server, with no cluster", alone),
    time("On a cluster, with its keys in one slot", tagged),
    time("With its keys in two slots, on 1 shard", one),
    { name: "The same, to an event on one server", value: busiest(one) / busiest(alone), unit: "×", limit: 3 },
    time("In two slots on 1 shard, with a list of 10,000 addresses", listed),
    time("With no list, on the busiest of 3 shards", three),
    time("The same, on the busiest of 6 shards", six),
    { name: "The busiest of 6, to the busiest of 3", value: busiest(six) / busiest(three), unit: "×", limit: 0.6 },
    { name: "Shards for a million events a second, each fully busy", value: Math.ceil(cores), unit: "" },
    { name: "The same, each half busy", value: Math.ceil(2 * cores), unit: "" },
    bytes("Bytes sent for an event on one server", alone),
    bytes("On a cluster, with its keys in two slots", one, MOST_BYTES),
    bytes("The same, with a list of 10,000 addresses", listed, MOST_BYTES),
  ];
}

export function measureCluster(): Promise<Figure[]> {
  return BenchServer.withModule((server) => withNodes(1 + 1 + 1 + 3 + 6, (nodes) => compare(server, nodes)));
}
