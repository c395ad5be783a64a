import { once } from "node:events";
import { connect, createServer } from "node:net";
import { Cluster, Redis as IoRedis } from "ioredis";
import { createClient } from "redis";
import { expect, onTestFinished } from "vitest";
import { modules } from "../../client/index.js";
import { startCluster } from "./cluster.js";
import { startRedis } from "./redis.js";

export const named = (name, message = "") =>
  expect.objectContaining({ name, message: expect.stringContaining(message) });

/** A client as a user would make it: it reconnects. */
export async function userClient(url, options = {}) {
  const client = createClient({ url, modules, socket: { reconnectStrategy: 20 }, ...options });
  client.on("error", () => {});
  onTestFinished(() => client.isOpen && client.destroy());
  return await client.connect();
}

export function ioClient(client) {
  client.on("error", () => {});
  onTestFinished(() => client.disconnect());
  return client;
}

/** Each makes a server, and gives a client of it and the nodes that hold data. */
export const CLIENTS = {
  async "node-redis"(options) {
    const redis = await startRedis(options);
    return { client: await userClient(redis.url), nodes: [redis] };
  },
  async "node-redis with RESP2 and a key prefix"(options) {
    const redis = await startRedis(options);
    return { client: await userClient(redis.url, { RESP: 2, keyPrefix: "p*:" }), nodes: [redis] };
  },
  async "a node-redis cluster"(options) {
    const cluster = await startCluster(options);
    return { client: await cluster.connect({ modules }), nodes: cluster.nodes };
  },
  async "ioredis with a key prefix"(options) {
    const redis = await startRedis(options);
    return { client: ioClient(new IoRedis(redis.url, { keyPrefix: "p*:" })), nodes: [redis] };
  },
  async "an ioredis cluster"(options) {
    const { nodes } = await startCluster(options);
    const client = ioClient(new Cluster([{ host: "127.0.0.1", port: nodes[0].port }]));
    await once(client, "ready");
    return { client, nodes };
  },
};

export async function keysOn(nodes) {
  return (await Promise.all(nodes.map((node) => node.run("KEYS *")))).flat().sort();
}

/** Stands between clients and a server, to break their connections. */
export async function startProxy(redis) {
  const sockets = new Set();
  const proxy = {
    /** The next reply that matches is lost with its connection. */
    cutAt: undefined,
    refusing: false,
    /** Whether to swallow what the server sends on a connection, given all that its client has sent. */
    mutes: () => false,
    cutAll() {
      for (const socket of sockets) socket.destroy();
    },
  };
  const server = createServer((near) => {
    if (proxy.refusing) return near.destroy();
    const far = connect(redis.port, "127.0.0.1");
    let sent = "";
    for (const [socket, other] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(socket);
      socket.on("error", () => {}).on("close", () => other.destroy());
    }
    near.on("data", (data) => {
      sent += data;
      far.write(data);
    });
    far.on("data", (data) => {
      if (!proxy.cutAt?.test(data.toString())) return proxy.mutes(sent) || near.write(data);
      proxy.cutAt = undefined;
      near.destroy();
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    proxy.cutAll();
    server.close();
  });
  const { port } = server.address();
  return Object.assign(proxy, { port, url: `redis://127.0.0.1:${port}` });
}

export async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
