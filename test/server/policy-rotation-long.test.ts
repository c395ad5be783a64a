// A log that takes many steps to seal again, while it is in use.

import { describe, expect, test } from "vitest";
import { weirJson } from "../support/cli.js";
import { startCluster } from "../support/cluster.js";
import {
  expectOnlyNewKey,
  fillLog,
  linesOf,
  logEvents,
  NEW,
  OLD,
  reload,
  reseal,
  shapeOf,
} from "../support/long-log.js";
import { KEY, OTHER_KEY, startRedis, until } from "../support/redis.js";

const LOG = "p:log";
const DURABLE = { config: { appendonly: "yes" } };
const copiesOn = (redis) => redis.run("KEYS *:reseal:*");
const runAll = async (redis, lines) => {
  for (const line of lines) await redis.run(line);
};

async function withLog(count, options = {}, server = {}) {
  const redis = await startRedis(server);
  await fillLog(redis, count, options);
  return redis;
}

/** Reseals the log, with `change` between the steps, and expects the last step to have changed only the values. */
async function expectKept(redis, change) {
  let before = await shapeOf(redis, LOG);
  const between = async (step) => {
    await change(step);
    before = await shapeOf(redis, LOG);
  };
  const total = await reseal(redis, LOG, { most: 200, between });
  expect(total.cursor).toBe("0");
  expect(await shapeOf(redis, LOG)).toEqual(before);
  await expectOnlyNewKey(redis, LOG);
  expect(await copiesOn(redis)).toEqual([]);
  return total;
}

async function expectPropagated(redis, replica) {
  const state = async (server) => [await server.run("DEBUG DIGEST"), await shapeOf(server, LOG)];
  const wanted = await state(redis);
  await redis.caughtUp(replica);
  expect(await state(replica)).toEqual(wanted);
  await redis.restart();
  expect(await state(redis)).toEqual(wanted);
}

describe("a step", () => {
  test("runs a bounded number of commands, on a log of over 100,000 entries that are all pending", async () => {
    const redis = await withLog(1000);
    await redis.call("EVAL", "for i = 1, 1e5 do redis.call('XADD', KEYS[1], '*', 'a', 'b') end", 1, LOG);
    await redis.run(`XGROUP CREATE ${LOG} g 0`);
    await redis.call("EVAL", "redis.call('XREADGROUP', 'GROUP', 'g', 'ada', 'STREAMS', KEYS[1], '>')", 1, LOG);
    await redis.run(`XTRIM ${LOG} MAXLEN 100500`);
    let most = 0;
    const between = async () => {
      most = Math.max(most, Number((await redis.info("stats")).total_commands_processed));
      await redis.run("CONFIG RESETSTAT");
    };
    await redis.run("CONFIG RESETSTAT");
    expect(await reseal(redis, LOG, { between })).toMatchObject({ cursor: "0", changed: 500, values: { [NEW]: 500 } });
    await between();
    expect(most).toBeGreaterThan(200);
    expect(most).toBeLessThan(1000);
    expect([await redis.run(`XLEN ${LOG}`), (await redis.run(`XPENDING ${LOG} g`))[0]]).toEqual([100_500, 101_000]);
  });

  test("writes a bounded number of bytes", async () => {
    const redis = await withLog(40, { note: "x".repeat(100_000) });
    await redis.replica();
    const offsets = [];
    const between = async () => offsets.push(Number((await redis.info("replication")).master_repl_offset));
    await between();
    expect(await reseal(redis, LOG, { between })).toMatchObject({ cursor: "0", changed: 40 });
    await between();
    expect(Math.max(...offsets.slice(1).map((offset, i) => offset - offsets[i]))).toBeLessThan(400_000);
  });

  test("refuses a cursor that it did not give", async () => {
    const redis = await withLog(600);
    const { cursor } = await reseal(redis, LOG, { most: 2 });
    const before = await redis.run("DEBUG DIGEST");
    for (const bad of [
      "",
      "x",
      "1-",
      "-1",
      `${2n ** 64n}-0`,
      `${cursor}:0`,
      cursor.replace(":1:", ":9:"),
      ":".repeat(7),
    ])
      expect(await redis.error("CRYPTO.RESEAL", LOG, "CURSOR", bad)).toBe("ERR invalid cursor");
    expect(await redis.error("CRYPTO.RESEAL", LOG, "CURSOR", cursor, "DRYRUN")).toBe("ERR invalid cursor");
    expect(await redis.run("DEBUG DIGEST")).toBe(before);
  });
});

describe("the log keeps", () => {
  test("its lines, ids, expiry, gaps and groups, on a replica and in the AOF too", async () => {
    const redis = await withLog(1500, {}, DURABLE);
    const replica = await redis.replica();
    const { ids } = await shapeOf(redis, LOG);
    const huge = `${2n ** 63n}-${2n ** 64n - 2n}`;
    await runAll(redis, [
      `XGROUP CREATE ${LOG} readers 0`,
      `XGROUP CREATE ${LOG} late $`,
      `XGROUP CREATECONSUMER ${LOG} late idle`,
      `XREADGROUP GROUP readers ada COUNT 30 STREAMS ${LOG} >`,
      `XREADGROUP GROUP readers bob COUNT 30 STREAMS ${LOG} >`,
      `XCLAIM ${LOG} readers cy 0 ${ids[40]} IDLE 3600000 RETRYCOUNT 7`,
      `XTRIM ${LOG} MINID ${ids[10]}`,
      `XDEL ${LOG} ${ids[20]} ${ids[900]}`,
    ]);
    const lines = await linesOf(redis, LOG);
    await runAll(redis, [`XADD ${LOG} ${huge} note a by b`, `PEXPIREAT ${LOG} 9000000000000`]);
    expect(await expectKept(redis, () => {})).toMatchObject({ changed: 1488, values: { [NEW]: 1488 } });
    const [[, , idle]] = await redis.run(`XPENDING ${LOG} readers - + 1 cy`);
    expect(idle).toBeGreaterThanOrEqual(3_600_000);
    expect(await redis.run(`XRANGE ${LOG} ${huge} +`)).toEqual([[huge, ["note", "a", "by", "b"]]]);
    await redis.run(`XDEL ${LOG} ${huge}`);
    await reload(redis, OTHER_KEY);
    expect(await linesOf(redis, LOG)).toEqual(lines);
    await expectPropagated(redis, replica);
  });

  test("an entry with the greatest id, and one with the least", async () => {
    const redis = await startRedis();
    await redis.run(`XADD ${LOG} 0-1 a b`);
    await fillLog(redis, 600);
    await redis.run(`XADD ${LOG} ${2n ** 64n - 1n}-${2n ** 64n - 1n} a b`);
    expect(await expectKept(redis, () => {})).toMatchObject({ changed: 600 });
  });

  test("every event that comes meanwhile, and is trimmed as before", async () => {
    const redis = await withLog(3000, { max: 3000 }, DURABLE);
    const replica = await redis.replica();
    await expectKept(redis, (step) => (step === 8 ? redis.run(`XTRIM ${LOG} MAXLEN 2900`) : logEvents(redis, 60)));
    expect(await redis.run(`XLEN ${LOG}`)).toBe(3000);
    await expectPropagated(redis, replica);
  });

  test("a cut that takes most of what has been copied", async () => {
    const redis = await withLog(7000, {}, DURABLE);
    const replica = await redis.replica();
    await expectKept(redis, (step) => step === 14 && redis.run(`XTRIM ${LOG} MAXLEN 4000`));
    await expectPropagated(redis, replica);
  });

  test.each([
    ["a few", 20],
    ["thousands of", 2000],
  ])("up with consumers that have %s entries pending", async (_, backlog) => {
    const redis = await withLog(2500, { max: 2500 }, DURABLE);
    const replica = await redis.replica();
    const read = async (consumer, count) =>
      (await redis.run(`XREADGROUP GROUP g ${consumer} COUNT ${count} STREAMS ${LOG} >`))[0][1].map(([id]) => id);
    await runAll(redis, [`XGROUP CREATE ${LOG} g 0`, `XGROUP CREATE ${LOG} gone 0`]);
    const [slow, dead] = [await read("slow", backlog / 2), await read("dead", backlog / 2)];
    let busy = await read("busy", 5);
    await expectKept(redis, async (step) => {
      await logEvents(redis, 10);
      await redis.call("XACK", LOG, "g", ...busy, slow.shift() ?? "0-1");
      busy = await read("busy", 5);
      if (step === 9) await redis.call("XDEL", LOG, dead[1], busy[0]);
      if (step === 14) await runAll(redis, [`XGROUP DESTROY ${LOG} gone`, `XGROUP CREATE ${LOG} new $`]);
      if (step === 20) await redis.call("XACK", LOG, "g", dead.at(-3));
      if (step === 21) await redis.call("XCLAIM", LOG, "g", "heir", 0, dead.at(-9));
    });
    await expectPropagated(redis, replica);
  });

  test("up with consumers that acknowledge thousands of entries in any order", async () => {
    const redis = await withLog(2500, {}, DURABLE);
    const replica = await redis.replica();
    const pending = { g: new Set(), h: new Set() };
    const read = async (group, count) => {
      const [[, entries]] = await redis.run(`XREADGROUP GROUP ${group} ada COUNT ${count} STREAMS ${LOG} >`);
      for (const [id] of entries) pending[group].add(id);
    };
    for (const group of ["g", "h"]) await redis.run(`XGROUP CREATE ${LOG} ${group} 0`).then(() => read(group, 1500));
    const previous = new Set();
    const between = async (step) => {
      await redis.call(
        "XCLAIM",
        LOG,
        "g",
        step % 2 ? "ada" : "bob",
        0,
        ...[...pending.g].filter((_, i) => i % 40 === 0),
      );
      for (const [group, ids] of Object.entries(pending)) {
        const done = [...ids].filter((_, i) => i % 300 === (step * 37) % 300);
        await redis.call("XACK", LOG, group, ...done);
        for (const id of done) ids.delete(id);
        await read(group, 5);
      }
      for (const key of await redis.run("KEYS *:previous:*")) previous.add(Math.sign(await redis.call("TTL", key)));
    };
    expect(await reseal(redis, LOG, { between, most: 150 })).toMatchObject({ cursor: "0", changed: 2500 });
    for (const [group, ids] of Object.entries(pending))
      expect((await redis.call("XPENDING", LOG, group, "-", "+", 1e6)).map(([id]) => id)).toEqual([...ids]);
    expect([[...previous], await copiesOn(redis)]).toEqual([[1], []]);
    // Redis 7.0 does not propagate the count of entries that XREADGROUP has read, and some were read after the swap.
    for (const group of ["g", "h"]) await redis.run(`XGROUP SETID ${LOG} ${group} $ ENTRIESREAD 2500`);
    await expectPropagated(redis, replica);
  });

  test("entries that XNACK has released, where the server has that", async ({ skip }) => {
    const redis = await withLog(600);
    skip((await redis.run("COMMAND INFO XNACK"))[0] === null);
    await redis.run(`XGROUP CREATE ${LOG} g 0`);
    const [[, [[first], [second]]]] = await redis.run(`XREADGROUP GROUP g ada COUNT 3 STREAMS ${LOG} >`);
    await runAll(redis, [`XNACK ${LOG} g FAIL IDS 1 ${first}`, `XNACK ${LOG} g FATAL IDS 1 ${second}`]);
    await expectKept(redis, () => {});
  });

  test("a consumer that is blocked on it", async () => {
    const redis = await withLog(600);
    await redis.run(`XGROUP CREATE ${LOG} g $`);
    const waiting = (await redis.connect()).run(`XREADGROUP GROUP g ada BLOCK 0 STREAMS ${LOG} >`);
    await until(() => redis.info("clients")).toMatchObject({ blocked_clients: "1" });
    await expectKept(redis, () => {});
    await logEvents(redis, 1);
    expect((await waiting)[0][1]).toHaveLength(1);
  });
});

describe("a reseal that does not end", () => {
  test("leaves the log as it was, and a copy that expires or is taken up again", async () => {
    const redis = await withLog(1500, {}, { config: { appendonly: "yes", appendfsync: "always" } });
    const digest = await redis.run(`DEBUG DIGEST-VALUE ${LOG}`);
    await reseal(redis, LOG, { most: 4 });
    await redis.restart({}, "SIGKILL");
    const [copy] = await copiesOn(redis);
    expect(await redis.run(`DEBUG DIGEST-VALUE ${LOG}`)).toEqual(digest);
    expect(await redis.call("TTL", copy)).toSatisfy((seconds) => seconds > 0 && seconds <= 300);
    const rotate = (...flags) => weirJson(["rotate", "--url", redis.url, ...flags]);
    const checked = await rotate("--check");
    expect([checked.code, checked.values]).toEqual([1, { [OLD]: 1501 }]);
    expect(await rotate()).toMatchObject({ code: 0, changed: 1501, values: { [NEW]: 1501 } });
    expect([await copiesOn(redis), await redis.run(`TTL ${LOG}`)]).toEqual([[], -1]);
  });

  test("for a damaged entry names it, and the refused step changes nothing", async () => {
    const redis = await withLog(900);
    const id = await redis.run(`XADD ${LOG} * v 1 sealed nonsense`);
    let before = "";
    const between = async () => (before = await redis.run("DEBUG DIGEST"));
    await expect(reseal(redis, LOG, { between })).rejects.toThrow(`entry "${id}" of "p:log"`);
    expect(await redis.run("DEBUG DIGEST")).toBe(before);
  });

  test("for want of memory gives that back, so that events are still taken", async () => {
    const redis = await withLog(3000, { note: "x".repeat(1000) });
    await redis.compare();
    await redis.call("CONFIG", "SET", "maxmemory", Number((await redis.info("memory")).used_memory) + 2_000_000);
    await expect(reseal(redis, LOG)).rejects.toThrow(/^OOM "p:log" cannot be sealed again now/);
    expect(await copiesOn(redis)).toEqual([]);
    await logEvents(redis, 1);
  });

  test("because events outrun it keeps its copy within bounds, and ends once they slow down", async () => {
    const redis = await withLog(1000, { max: 1000 });
    const lengths = [];
    await expectKept(redis, async (step) => {
      for (const copy of await copiesOn(redis)) lengths.push(await redis.call("XLEN", copy));
      if (step < 25) await logEvents(redis, 300);
    });
    expect(Math.max(...lengths)).toSatisfy((most) => most > 1000 && most <= 2 * 1000 + 2000);
  });

  test("says so if its copy is always lost", async () => {
    const redis = await withLog(2000);
    const lose = async () => redis.call("DEL", "none", ...(await copiesOn(redis)));
    await expect(reseal(redis, LOG, { between: lose })).rejects.toThrow(/its copy keeps being deleted or evicted/);
    await expectKept(redis, () => {});
  });
});

describe("a reseal starts again", () => {
  test("if the first key changes, so that the one between can go", async () => {
    const redis = await withLog(1000);
    const lines = await linesOf(redis, LOG);
    const third = "7c".repeat(32);
    const total = await reseal(redis, LOG, { between: (step) => step === 3 && reload(redis, third, KEY) });
    expect(total).toMatchObject({ cursor: "0", changed: 1000 });
    await reload(redis, third);
    expect(await linesOf(redis, LOG)).toEqual(lines);
  });

  test("if another log takes this one's place", async () => {
    const redis = await withLog(1000);
    const backup = await redis.bytes("DUMP", LOG);
    await redis.run(`XTRIM ${LOG} MAXLEN 900`);
    await expectKept(redis, (step) => step === 3 && redis.call("RESTORE", LOG, 0, backup, "REPLACE"));
    expect(await redis.run(`XLEN ${LOG}`)).toBe(1000);
  });
});

test("two callers share the work, and each counts every entry once", async () => {
  const redis = await withLog(2000);
  const before = await shapeOf(redis, LOG);
  const totals = await Promise.all([reseal(redis, LOG), reseal(await redis.connect(), LOG)]);
  for (const total of totals) expect(total).toMatchObject({ cursor: "0", values: { [NEW]: 2000 } });
  expect(await shapeOf(redis, LOG)).toEqual(before);
  expect(await copiesOn(redis)).toEqual([]);
  await expectOnlyNewKey(redis, LOG);
});

test("the caller needs CRYPTO.RESEAL on the policy's keys, and no command of a stream's", async () => {
  const redis = await withLog(600);
  const narrow = await redis.user(`+crypto.reseal ~${LOG}`);
  expect(await narrow.error("CRYPTO.RESEAL", LOG)).toMatch(new RegExp(`^NOPERM .*"p:log:reseal:${NEW}:[a-z]{4}"`));
  expect(await reseal(await redis.user("+crypto.reseal ~p:*"), LOG)).toMatchObject({ cursor: "0", changed: 600 });
  await expectOnlyNewKey(redis, LOG);
});

describe("on a cluster", () => {
  /** A cluster's node takes a policy only if its keys share a slot, so the log is made elsewhere. */
  async function withLogs(names) {
    const dump = await (await withLog(600)).bytes("DUMP", LOG);
    const cluster = await startCluster({ keys: [OTHER_KEY, KEY] });
    const homeOf = async (name) => cluster.primaries[(await cluster.locate(name)).index];
    for (const name of names) await (await homeOf(name)).call("RESTORE", name, 0, dump);
    return { cluster, homeOf };
  }

  test("the copy is in the log's slot, whatever braces its name has", async () => {
    const names = [LOG, "{acme}:p:log", "a{b:log", "a}b:log", "{}{a}:log", "é:log"];
    const { cluster, homeOf } = await withLogs(names);
    for (const name of names) {
      const home = await homeOf(name);
      const { cursor } = await reseal(home, name, { most: 2 });
      const [copy] = await copiesOn(home);
      expect(await cluster.locate(copy)).toEqual(await cluster.locate(name));
      expect(await reseal(home, name, { cursor })).toMatchObject({ cursor: "0" });
      await expectOnlyNewKey(home, name);
    }
  });

  test("a moving slot lets it go on while both keys are there, and else weir rotate waits", async () => {
    const { cluster, homeOf } = await withLogs([LOG, "{p:log}:log"]);
    const home = await homeOf(LOG);
    const { cursor } = await reseal(home, LOG, { most: 2 });
    let rotated = null;
    await cluster.moveSlot(LOG, async () => {
      if (rotated) return;
      expect(await reseal(home, LOG, { cursor })).toMatchObject({ cursor: "0" });
      await expectOnlyNewKey(home, LOG);
      expect(await home.error("CRYPTO.RESEAL", "{p:log}:log")).toMatch(/^TRYAGAIN/);
      rotated = weirJson(["rotate", "--url", cluster.url]);
      await until(async () => Number((await home.info("errorstats")).errorstat_TRYAGAIN.slice(6))).toBeGreaterThan(2);
    });
    expect(await rotated).toMatchObject({ code: 0, changed: 600, values: { [NEW]: 1200 } });
  });
});
