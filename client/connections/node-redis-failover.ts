// Moves a node-redis cluster client to a new primary. Its own search has no deadline, and stops every later search if
// it hangs. So it is started only from a node that has just answered, and only if that node knows of a change.

import { randomInt } from "node:crypto";
import type { RedisClientType } from "redis";
import { inBackground } from "../core/deadline.js";
import { PATIENCE } from "./failover.js";

interface Node {
  /** This is the address as the cluster names it, before any `nodeAddressMap`. */
  address: string;
  client?: RedisClientType;
}

/** This is what a node-redis cluster client knows of its nodes and slots. */
export interface Topology {
  isOpen: boolean;
  masters: Node[];
  replicas: Node[];
  slots: ({ master: Node } | undefined)[];
  nodeClient(node: Node): Promise<RedisClientType>;
  /** Reads the slots from the server of this client, as after a redirect. */
  _slots: { rediscover(source: RedisClientType): Promise<void> };
}

/** This is an item of the reply to CLUSTER SLOTS. */
type Range = [first: number, last: number, primary: [host: string, port: number]];

/** This many are enough that one answers, and few enough that a large cluster is not flooded. */
const NODES_ASKED = 3;

function someOf(nodes: Node[]): Node[] {
  const start = randomInt(nodes.length || 1);
  return [...nodes.slice(start), ...nodes.slice(0, start)].slice(0, NODES_ASKED);
}

function hasMoved({ slots }: Topology, [first, last, [host, port]]: Range): boolean {
  const address = `${host}:${port}`;
  for (let slot = first; slot <= last; slot++) if (slots[slot]?.master.address !== address) return true;
  return false;
}

/** Resolves to the node's client if the node knows of a change, and otherwise rejects. */
async function witness(cluster: Topology, node: Node): Promise<RedisClientType> {
  const client = await cluster.nodeClient(node);
  const options = { typeMapping: {}, abortSignal: AbortSignal.timeout(PATIENCE) };
  const ranges = await client.sendCommand<Range[]>(["CLUSTER", "SLOTS"], options);
  if (!ranges.some((range) => hasMoved(cluster, range))) throw new Error("no slot has moved");
  return client;
}

export async function followCluster(cluster: Topology): Promise<void> {
  if (!cluster.isOpen) return;
  // A node has no client until it is first used, under `minimizeConnections`.
  const nodes = [...cluster.masters, ...cluster.replicas].filter(({ client }) => client?.isReady ?? true);
  const source = await inBackground(PATIENCE, Promise.any(someOf(nodes).map((node) => witness(cluster, node))));
  if (cluster.isOpen) await cluster._slots.rediscover(source);
}
