// What a login event costs the busiest shard, as a cluster grows. The guard sends the events, as an application would.

import { setTimeout as sleep } from "node:timers/promises";
import { createClient, createCluster } from "redis";
import { freePort } from "../client/cli/local-server.js";
import { type AnyClient, Link } from "../client/connections/link.js";
import { createGuard } from "../client/index.js";
import type { Figure } from "./footprint.js";
import { loginPolicy } from "./policies.js";
import { BenchServer } from "./server.js";

const SLOTS = 16_384;
const USERS = 12_288;
/** Events in flight for each shard, so that each reads as many calls at a time in a cluster of any size. */
const DEPTH = 128;
const TURNS = 5;

async function join(nodes: BenchServer[], busPorts: number[]): Promise<void> {
  const edge = (i: number): number => Math.round((i * SLOTS) / nodes.length);
  for (const [i, node] of nodes.entries()) {
    await node.call("CLUSTER", "SET-CONFIG-EPOCH", i + 1);
    await node.call("CLUSTER", "ADDSLOTSRANGE", edge(i), edge(i + 1) - 1);
    for (const [j, other] of nodes.slice(0, i).entries())
      await node.call("CLUSTER", "MEET", "127.0.0.1", other.port, busPorts[j] as number);
  }
  const end = performance.now() + 60_000;
  for (const node of nodes)
    while (!(await node.call<string>("CLUSTER", "INFO")).includes("cluster_state:ok")) {
      if (performance.now() > end) throw new Error("the cluster did not form within a minute");
      await sleep(50);
    }
}

/** Nanoseconds of the busiest node's CPU for each event, in the best turn. The first turn only makes the keys. */
async function busiest(nodes: BenchServer[], client: AnyClient, policy: string): Promise<number> {
  await new Link(client).call("REDISRULE.PUT", policy, loginPolicy(), "false", "false", "DIALECT", "policy");
  const guard = createGuard({ client, policy, whenUnavailable: "unavailable", deadline: "1min" });
  const event = async (n: number): Promise<void> => {
    const { action } = await guard.check({ user: `u${n}`, ip: `10.0.${n >> 8}.${n & 255}`, site: "shop" });
    if (action !== "allow") throw new Error(`an event got the action ${action}`);
  };
  const cpu = (): Promise<number[]> => Promise.all(nodes.map((node) => node.cpuSeconds()));
  const wave = DEPTH * nodes.length;
  const costs: number[] = [];
  for (let turn = 0; turn <= TURNS; turn++) {
    const before = await cpu();
    for (let from = 0; from < USERS; from += wave)
      await Promise.all(Array.from({ length: wave }, (_, i) => event(from + i)));
    costs.push(Math.max(...(await cpu()).map((after, i) => after - (before[i] as number))));
  }
  return (1e9 * Math.min(...costs.slice(1))) / USERS;
}

async function onCluster(
  shards: number,
  policy: string,
  nodes: BenchServer[] = [],
  busPorts: number[] = [],
): Promise<number> {
  if (nodes.length < shards) {
    const busPort = await freePort();
    const grow = async (node: BenchServer): Promise<number> => {
      await node.loadModule();
      return onCluster(shards, policy, [...nodes, node], [...busPorts, busPort]);
    };
    // A node that has met no other does not know its own address.
    const settings = ["--cluster-enabled", "yes", "--cluster-port", `${busPort}`, "--cluster-announce-ip", "127.0.0.1"];
    return BenchServer.use(grow, [], settings);
  }
  await join(nodes, busPorts);
  const client = await createCluster({ rootNodes: nodes.map(({ url }) => ({ url })) }).connect();
  return busiest(nodes, client, policy).finally(() => client.destroy());
}

async function onOneServer(server: BenchServer): Promise<number> {
  const client = await createClient({ url: server.url }).connect();
  return busiest([server], client, "login").finally(() => client.destroy());
}

export async function measureCluster(): Promise<Figure[]> {
  const time = (name: string, nanoseconds: number): Figure => ({ name, value: nanoseconds / 1000, unit: " µs" });
  const alone = await BenchServer.withModule(onOneServer);
  const tagged = await onCluster(1, "{acme}:login");
  const [one, three, six] = [await onCluster(1, "login"), await onCluster(3, "login"), await onCluster(6, "login")];
  // A million events a second take, in cores, the microseconds of one event on all shards together.
  const cores = (6 * six) / 1000;
  return [
    time("CPU for an event on one server, with no cluster", alone),
    time("On a cluster, with its keys in one slot", tagged),
    time("With its keys in two slots, on 1 shard", one),
    time("The same, on the busiest of 3 shards", three),
    time("The same, on the busiest of 6 shards", six),
    { name: "The busiest of 6, to the busiest of 3", value: six / three, unit: "×", limit: 0.6 },
    { name: "Shards for a million events a second, each fully busy", value: Math.ceil(cores), unit: "" },
    { name: "The same, each half busy", value: Math.ceil(2 * cores), unit: "" },
  ];
}
