// Another process with a cache on the same Redis, driven by messages. Its loaders wait until they are told to finish.

import { createClient, createCluster } from "redis";
import { createCache } from "redis-weir/cache";

const { url, cluster, options } = JSON.parse(process.argv[2]);
const client = cluster
  ? createCluster({ rootNodes: [{ url }] })
  : createClient({ url, socket: { reconnectStrategy: 20 } });
await client.on("error", () => {}).connect();
const cache = createCache({ client, ...options });
const waiting = [];
const oldest = (key) =>
  waiting.splice(
    waiting.findIndex((load) => load.key === key),
    1,
  )[0];

const actions = {
  getOrSet: (key, callers, entryOptions) => {
    const loader = () =>
      new Promise((resolve, reject) => waiting.push({ key, resolve, reject }) && process.send({ loading: key }));
    const calls = Array.from({ length: callers }, () =>
      cache.getOrSet(key, loader, entryOptions).catch((error) => error.message),
    );
    return Promise.all(calls).then((values) => [...new Set(values)]);
  },
  finish: (key, value) => oldest(key).resolve(value),
  fail: (key, message) => oldest(key).reject(new Error(message)),
};

process.on("message", async ({ id, name, args }) =>
  process.send({ id, result: await (actions[name] ?? cache[name]).apply(cache, args) }),
);
process.on("disconnect", () => process.exit());
process.send({ id: 0 });
