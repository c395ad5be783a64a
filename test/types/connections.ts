// Compiled, never run: every kind of client is accepted.

import * as ioSix from "ioredis";
import { Cluster, Redis } from "ioredis5";
import * as six from "redis";
import { createDecider } from "redis-weir";
import { redisBackend } from "redis-weir/cache";
import { createDocuments } from "redis-weir/documents";
import * as five from "redis5";

const sentinel = { name: "main", sentinelRootNodes: [] };
const clients = [
  five.createClient(),
  five.createClientPool(),
  five.createCluster({ rootNodes: [] }),
  five.createSentinel(sentinel),
  six.createClient(),
  six.createClientPool(),
  six.createCluster({ rootNodes: [] }),
  six.createSentinel(sentinel),
  new Redis(),
  new Cluster([]),
  new ioSix.Redis(),
  new ioSix.Cluster([]),
] as const;

for (const client of clients) {
  createDecider({ client, rule: 1, whenUnavailable: "deny" });
  createDocuments({ client });
  redisBackend(client);
}
