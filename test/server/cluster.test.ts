import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { startCluster } from "../support/cluster.js";
import { SERVER, uncompared, until } from "../support/redis.js";
import { ADULT } from "../support/rules.js";
import { round, roundsSeen } from "../support/traffic.js";

const TAGS = ["7", "a", "b", "c"];

test("everything stays right through a slot migration and a failover, under traffic", async () => {
  const cluster = await startCluster({ withReplicas: true });
  const client = await cluster.connect({ RESP: 2 });
  // TRYAGAIN is the one refusal that is expected: the keys of a command are split while their slot moves.
  const send = (key, command) =>
    client.sendCommand(key, false, command).catch(async (error) => {
      if (!/^TRYAGAIN/.test(error.message)) throw error;
      return sleep(5).then(() => send(key, command));
    });
  await send("7", ["REDISRULE.PUT", "7", JSON.stringify(ADULT), "false", "true"]);
  const sealed = await send("7", ["REDISRULE.GET", "7"]);
  const adult = '{"age":30,"country":"DE"}';

  const rounds = TAGS.map(() => 0);
  let running = true;
  const traffic = Promise.all(
    TAGS.map(async (tag, i) => {
      for (; running; rounds[i]++) {
        let reply = "";
        for (const command of round(tag)) reply = await send(tag, command);
        expect(reply).toBe("true");
        expect(await send("7", ["REDISRULE.EVAL", "7", adult])).toBe(1);
        expect(await send(tag, ["REDISRULE.DECIDE", "INLINE", sealed, adult, "COUNTER", "n", `{${tag}}:counter`])).toBe(
          "true",
        );
      }
    }),
  );
  const someRounds = () => {
    const before = [...rounds];
    return Promise.race([traffic, until(() => rounds.every((count, i) => count > before[i] + 1)).toBe(true)]);
  };

  await someRounds();
  const { slot, index } = await cluster.locate("7");
  const [source, target] = [cluster.primaries[index], cluster.primaries[(index + 1) % 3]];
  await target.call("CLUSTER", "SETSLOT", slot, "IMPORTING", source.id);
  await source.call("CLUSTER", "SETSLOT", slot, "MIGRATING", target.id);
  const keys = await source.call("CLUSTER", "GETKEYSINSLOT", slot, 100);
  expect(keys).toHaveLength(6);
  for (const key of keys) {
    await source.call("MIGRATE", "127.0.0.1", target.port, key, 0, 5000);
    await sleep(40);
  }
  for (const node of new Set([target, ...cluster.primaries]))
    await node.call("CLUSTER", "SETSLOT", slot, "NODE", target.id);
  await someRounds();

  const heir = cluster.replicas[(index + 1) % 3];
  await heir.run("CLUSTER FAILOVER");
  await until(async () => (await heir.info("replication")).role).toBe("master");
  await someRounds();
  running = false;
  await traffic;

  for (const [i, tag] of TAGS.entries())
    expect(await roundsSeen((...command) => send(tag, command), tag)).toEqual(Array(5).fill(rounds[i]));
  await heir.caughtUp(target);
  expect(await target.run("DEBUG DIGEST")).toBe(await heir.run("DEBUG DIGEST"));
  expect(await heir.run("PTTL {7}:counter")).toBeGreaterThan(1e12);
  expect(await heir.error(..."REDISRULE.DECIDE RULE 7 {} COUNTER n {a}:counter".split(" "))).toMatch(/^CROSSSLOT/);
}, 120_000);

test("decisions stay right where I/O threads look for their keys", async () => {
  const isNewer = /v=([89]|\d\d)\./.test(execFileSync(SERVER, ["--version"]));
  const options = isNewer && uncompared("these servers propagate from their I/O threads, and crash");
  const cluster = await startCluster({ config: { "io-threads": 3, "io-threads-do-reads": "yes" }, ...options });
  const node = cluster.primaries[(await cluster.locate("0")).index];
  // Valkey otherwise uses its threads only under a heavy load.
  await node.run("CONFIG SET events-per-io-thread 0").catch(() => {});
  await node.run("CONFIG SET io-threads-always-active yes").catch(() => {});
  await Promise.all(
    Array.from({ length: 16 }, async (_, i) => {
      const connection = await node.connect();
      const line = `REDISRULE.DECIDE INLINE {"var":"n"} {} BUMP n {0}:${i} 1 0 1s`;
      for (let done = 0; done < 1000; done += 20) {
        const replies = await Promise.all(Array.from({ length: 20 }, () => connection.number(line)));
        expect(replies).toEqual(replies.map((_, j) => done + j + 1));
      }
    }),
  );
});

test("an atomic slot migration carries counters, rules and sealed values", async ({ skip }) => {
  const cluster = await startCluster();
  const { slot, index } = await cluster.locate("t");
  const [source, target] = [cluster.primaries[index], cluster.primaries[(index + 1) % 3]];
  if (!(await source.run("COMMAND LIST")).includes("cluster|migrateslots")) skip("this server has no MIGRATESLOTS");
  const play = async (node) => {
    for (const command of round("t")) await node.call(...command);
  };
  await play(source);
  await source.call("CLUSTER", "MIGRATESLOTS", "SLOTSRANGE", slot, slot, "NODE", target.id);
  await until(() => roundsSeen(target.call, "t").catch((error) => error.message)).toEqual([1, 1, 1, 1, 1]);
  expect(await target.run("PTTL {t}:counter")).toBeGreaterThan(1e12);
  await play(target);
  expect(await roundsSeen(target.call, "t")).toEqual([2, 2, 2, 2, 2]);
  await until(() => source.run("DBSIZE")).toBe(0);
});
