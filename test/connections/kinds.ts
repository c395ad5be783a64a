// Every kind of client, as a user would make it. Each reaches its data through proxies, which tests can cut.

import { once } from "node:events";
import * as ioSix from "ioredis";
import * as ioFive from "ioredis5";
import * as six from "redis";
import * as five from "redis5";
import { onTestFinished } from "vitest";
import { ioClient, startProxy } from "../support/clients.js";
import { startCluster } from "../support/cluster.js";
import { startRedis } from "../support/redis.js";
import { GROUP, startSentinel } from "../support/sentinel.js";

const host = "127.0.0.1";
const socket = { reconnectStrategy: 20 };
const keyPrefix = "p*:";
const UNUSUAL = { enableAutoPipelining: true, stringNumbers: true };

export async function connected(client) {
  client.on("error", () => {});
  onTestFinished(async () => void (client.isOpen && (await client.destroy())));
  await client.connect();
  return client;
}

export async function ready(client) {
  await once(ioClient(client), "ready");
  return client;
}

const single = (library, options) => (servers) =>
  connected(library.createClient({ url: servers.proxies[0].url, socket, ...options }));
const pool = (library, options) => (servers) =>
  connected(library.createClientPool({ url: servers.proxies[0].url, socket, ...options }));
const cluster = (library, options) => (servers) =>
  connected(
    library.createCluster({
      rootNodes: [{ url: servers.proxies[0].url }],
      nodeAddressMap: servers.addresses,
      defaults: { socket },
      ...options,
    }),
  );
const sentinel = (library, options) => (servers) =>
  connected(
    library.createSentinel({
      name: GROUP,
      sentinelRootNodes: [{ host, port: servers.port }],
      nodeAddressMap: servers.addresses,
      ...options,
    }),
  );
const ioSingle = (library, options) => (servers) => ready(new library.Redis(servers.proxies[0].url, options));
const ioCluster = (library, options) => (servers) =>
  ready(new library.Cluster([{ host, port: servers.proxies[0].port }], { natMap: servers.addresses, ...options }));
const ioSentinel = (library, options) => (servers) =>
  ready(
    new library.Redis({
      name: GROUP,
      sentinels: [{ host, port: servers.port }],
      natMap: servers.addresses,
      ...options,
    }),
  );

export async function behindProxies(servers) {
  const proxies = await Promise.all(servers.nodes.map(startProxy));
  const pairs = servers.nodes.map((node, i) => [`${host}:${node.port}`, { host, port: proxies[i].port }]);
  return { ...servers, proxies, addresses: Object.fromEntries(pairs) };
}

/** A kind whose name ends in "prefix" has this one. */
export const prefixOf = (kind) => (kind.endsWith("prefix") ? keyPrefix : "");

export const TOPOLOGIES = {
  "one server": {
    start: async () => ({ nodes: [await startRedis()] }),
    kinds: {
      "node-redis 5": single(five),
      "node-redis 5, a pool": pool(five),
      "node-redis 6, with a prefix": single(six, { keyPrefix }),
      "node-redis 6, a pool with a prefix": pool(six, { keyPrefix }),
      "ioredis 5": ioSingle(ioFive),
      "ioredis 6": ioSingle(ioSix),
      "ioredis 5, with no resending": ioSingle(ioFive, { autoResendUnfulfilledCommands: false }),
      "ioredis 5, with pipelining, string numbers and a prefix": ioSingle(ioFive, { ...UNUSUAL, keyPrefix }),
      "ioredis 6, with pipelining, string numbers and a prefix": ioSingle(ioSix, { ...UNUSUAL, keyPrefix }),
    },
  },
  "a cluster": {
    start: () => startCluster(),
    kinds: {
      "node-redis 5": cluster(five),
      "node-redis 6, with a prefix": cluster(six, { keyPrefix }),
      "ioredis 5": ioCluster(ioFive),
      "ioredis 6, with a prefix": ioCluster(ioSix, { keyPrefix }),
      "ioredis 5, with pipelining, string numbers and a prefix": ioCluster(ioFive, {
        enableAutoPipelining: true,
        // ioredis then loses the middle shard's slots, and behind a `natMap` finds their node only by chance.
        maxRedirections: 100,
        redisOptions: { stringNumbers: true, keyPrefix },
      }),
    },
  },
  Sentinel: {
    start: startSentinel,
    kinds: {
      "node-redis 5": sentinel(five),
      "node-redis 6, with a prefix": sentinel(six, { keyPrefix }),
      "ioredis 5, with pipelining, string numbers and a prefix": ioSentinel(ioFive, { ...UNUSUAL, keyPrefix }),
      "ioredis 6": ioSentinel(ioSix),
    },
  },
};
