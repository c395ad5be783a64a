import { spawn } from "node:child_process";
import { createServer } from "node:http";
import { connect } from "node:net";
import { buffer } from "node:stream/consumers";
import KeyvMemcache from "@keyv/memcache";
import Keyv from "keyv";
import { onTestFinished } from "vitest";
import { DiskLru, keyvBackend, memoryBackend, redisBackend } from "../../client/cache/index.js";
import { httpBackend } from "../../examples/http-backend.js";
import { listen, userClient } from "./clients.js";
import { startCluster } from "./cluster.js";
import { scratch, startRedis, testPort, until } from "./redis.js";

async function memcached() {
  const port = await testPort();
  const server = spawn("memcached", ["-l", "127.0.0.1", "-p", `${port}`, "-u", "nobody"]);
  await until(
    () =>
      new Promise((done) =>
        connect(port, "127.0.0.1", () => done(true))
          .on("error", done)
          .end(),
      ),
  ).toBe(true);
  const store = new KeyvMemcache(`127.0.0.1:${port}`);
  onTestFinished(async () => {
    await store.disconnect();
    server.kill("SIGKILL");
  });
  return keyvBackend(new Keyv({ store }));
}

async function httpService() {
  const entries = new Map();
  const server = createServer(async (request, response) => {
    const { key, ttl } = Object.fromEntries(new URL(request.url, "http://host").searchParams);
    const body = await buffer(request);
    if (request.method === "PUT") entries.set(key, { body, ends: Date.now() + Number(ttl) });
    if (request.method === "DELETE") entries.delete(key);
    response
      .writeHead(entries.get(key)?.ends > Date.now() ? 200 : 404)
      .end(request.method === "GET" ? entries.get(key)?.body : "");
  });
  return httpBackend(await listen(server));
}

export const BACKENDS = {
  Redis: async () => redisBackend(await userClient((await startRedis({ load: false })).url, { keyPrefix: "p:" })),
  "Redis Cluster": async () => redisBackend(await (await startCluster({ load: false })).connect({ RESP: 2 })),
  memory: async () => memoryBackend(),
  disk: async () => {
    const disk = new DiskLru(scratch());
    onTestFinished(() => disk.close());
    return disk;
  },
  "Keyv on memcached": memcached,
  "the HTTP example": httpService,
};
