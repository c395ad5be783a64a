// A policy's log that is too long to be sealed again in one step.

import { expect } from "vitest";
import { keyIdOf } from "../../client/secrets/envelope.js";
import { putPolicy } from "./policies.js";
import { fromPairs, KEY, OTHER_KEY } from "./redis.js";

export const [OLD, NEW] = [KEY, OTHER_KEY].map((key) => keyIdOf(Buffer.from(key, "hex")));

export async function reload(redis, ...keys) {
  redis.writeKeys(...keys);
  await redis.run("CRYPTO.KEYRING RELOAD");
}

export async function logEvents(redis, count, name = "p", note = "") {
  for (let done = 0; done < count; done += 1000) {
    const batch = Array.from({ length: Math.min(1000, count - done) }, (_, n) => ({ n: done + n, note }));
    await Promise.all(batch.map((event) => redis.call("REDISRULE.CHECK", name, event)));
  }
}

/** Logs events under the old key, and then puts the new key first. */
export async function fillLog(redis, count, { name = "p", max = 200_000, note = "" } = {}) {
  const policy = { policy: 1, input: { n: "number", note: "string" }, rules: [], default: "allow", log: { max } };
  await putPolicy(redis, name, policy, true);
  await logEvents(redis, count, name, note);
  await reload(redis, OTHER_KEY, KEY);
}

/** Calls until the cursor is 0, or for `most` steps. `between` runs after each call but the last. */
export async function reseal(redis, key, { cursor = "0", most = 2000, between } = {}) {
  const total = { steps: 0, changed: 0, values: {}, cursor };
  do {
    if (total.steps) await between?.(total.steps);
    const [next, changed, counts] = await redis.call("CRYPTO.RESEAL", key, "CURSOR", total.cursor);
    for (const [id, count] of Object.entries(fromPairs(counts))) total.values[id] = (total.values[id] ?? 0) + count;
    total.changed += changed;
    total.cursor = next;
  } while (++total.steps < most && total.cursor !== "0");
  return total;
}

export async function linesOf(redis, key) {
  const lines = [];
  for (;;) {
    const page = await redis.call("REDISRULE.LOG", key, "AFTER", lines.at(-2) ?? "0-0");
    if (!page.length) return lines;
    lines.push(...page);
  }
}

/** All that a stream has but its values and its idle times. */
export async function shapeOf(redis, key) {
  const info = fromPairs(await redis.call("XINFO", "STREAM", key));
  const groups = (await redis.call("XINFO", "GROUPS", key)).map(fromPairs);
  for (const group of groups) {
    const consumers = (await redis.call("XINFO", "CONSUMERS", key, group.name)).map(fromPairs);
    const pending = await redis.call("XPENDING", key, group.name, "-", "+", 1e6);
    group.consumers = consumers.map(({ name, pending }) => `${name} ${pending}`);
    group.pending = pending.map(([id, consumer, , deliveries]) => `${id} ${consumer} ${deliveries}`);
  }
  return {
    history: ["length", "last-generated-id", "max-deleted-entry-id", "entries-added"].map((name) => info[name]),
    ids: (await redis.call("XRANGE", key, "-", "+")).map(([id]) => id),
    expiry: await redis.call("PEXPIRETIME", key),
    groups,
  };
}

export async function expectOnlyNewKey(redis, key) {
  const ids = (await redis.bytes("XRANGE", key, "-", "+")).map(([, fields]) => fields[3]?.toString("hex", 4, 8));
  expect(new Set(ids.filter(Boolean))).toEqual(new Set([NEW]));
}
