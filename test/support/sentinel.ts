import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { fromPairs, Redis, SERVER, scratch, startRedis, testPort, until } from "./redis.js";

export const GROUP = "weir";

/** A primary and one Sentinel for the current test. Only with a replica is a silent primary soon given up. */
export async function startSentinel({ withReplica = false } = {}) {
  const options = withReplica ? { noReplica: "in a failover Sentinel takes every replica from its primary" } : {};
  const primary = await startRedis({ ...options });
  const replica = withReplica ? await primary.replica({ ...options }) : undefined;
  const port = await testPort();
  const dir = scratch();
  const file = join(dir, "sentinel.conf");
  const settings = [
    `port ${port}`,
    "bind 127.0.0.1",
    `dir ${dir}`,
    `sentinel monitor ${GROUP} 127.0.0.1 ${primary.port} 1`,
    `sentinel down-after-milliseconds ${GROUP} ${withReplica ? 1000 : 60_000}`,
    `sentinel failover-timeout ${GROUP} 3000`,
  ];
  writeFileSync(file, `${settings.join("\n")}\n`);
  const child = spawn(SERVER, [file, "--sentinel"], { stdio: "ignore" });
  const ended = once(child, "close");
  const sentinel = Object.assign(new Redis(), { port, process: { child, ended } });
  onTestFinished(() => sentinel.halt("SIGKILL"));
  await until(async () => Object.assign(sentinel, { client: (await sentinel.connect()).client }).run("PING")).toBe(
    "PONG",
  );

  const replicas = async () => (await sentinel.call("SENTINEL", "REPLICAS", GROUP)).map(fromPairs);
  await until(async () => fromPairs(await sentinel.call("SENTINEL", "MASTER", GROUP)).flags).toBe("master");
  if (replica) await until(replicas).toMatchObject([{ flags: "slave", "master-link-status": "ok" }]);
  return { port, sentinel, nodes: [primary], primary, replica };
}
