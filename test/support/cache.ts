import { fork } from "node:child_process";
import { onTestFinished } from "vitest";
import { createCache } from "../../client/cache/index.js";
import { until } from "./redis.js";

/** A cache in this process, once its local tier is on if it is to have one. */
export async function openCache(options = {}) {
  const cache = createCache(options);
  onTestFinished(() => cache.close());
  const watches =
    (!options.backend || options.backend.watch) && options.preset !== "minimal" && options.local !== false;
  if (watches) await until(() => cache.health()).toMatchObject({ local: true });
  return cache;
}

/** `loadsOf` lists the process of each loader that has started for a key. */
export async function startProcesses(count, settings) {
  const loads = [];
  const start = async () => {
    const child = fork("test/support/cache-process.js", [JSON.stringify(settings)], { execArgv: [] });
    onTestFinished(() => child.kill("SIGKILL"));
    const replies = [];
    const reply = () => new Promise((resolve) => replies.push(resolve));
    const peer = {
      child,
      call(name, ...args) {
        child.send({ id: replies.length, name, args });
        return reply();
      },
    };
    child.on("message", ({ id, result, loading }) =>
      loading ? loads.push({ key: loading, peer }) : replies[id](result),
    );
    await reply();
    await until(() => peer.call("health")).toMatchObject({ local: true });
    return peer;
  };
  const peers = await Promise.all(Array.from({ length: count }, start));
  const loadsOf = (key) => loads.filter((load) => load.key === key).map(({ peer }) => peer);
  return { peers, loadsOf, all: (...args) => Promise.all(peers.map((peer) => peer.call(...args))) };
}

/** A loader that waits to be told its value. */
export function slowLoader() {
  const started = [];
  return Object.assign(() => new Promise((resolve) => started.push(resolve)), { started });
}
