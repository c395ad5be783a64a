import * as fc from "fast-check";
import { expect, onTestFinished, vi } from "vitest";
import { userClient } from "./clients.js";
import { startRedis, T0 } from "./redis.js";

/** A server whose clock moves with this process's `Date`, so that a store and a memory store see the same moments. */
export async function startInStep() {
  const redis = await startRedis();
  const client = await userClient(redis.url);
  vi.useFakeTimers({ toFake: ["Date"] });
  onTestFinished(() => void vi.useRealTimers());
  let now = 0;
  const wait = async (time) => {
    now += time;
    vi.setSystemTime(T0 + now);
    await redis.clock(now);
  };
  await wait(0);
  return { redis, client, wait, options: { client, prefix: "s:", deadline: "10s" } };
}

/** All that a caller learns of a limit. */
export async function ask(url, headers = {}, init = {}) {
  const reply = await fetch(url, { headers, ...init });
  const told = [...reply.headers].filter(([name]) => /ratelimit|retry-after/.test(name));
  return { status: reply.status, ...Object.fromEntries(told), body: await reply.text() };
}

/** Sends the same seeded requests to both servers, which must answer alike. Gives the statuses that each path had. */
export async function compare([ours, theirs], paths, wait, settle = async () => {}) {
  const step = fc.record({
    pause: fc.constantFrom(0, 0, 0, 0, 0, 1, 499, 500, 1000, 2500, 7000),
    user: fc.constantFrom("ada", "ada", "ada", "b{o}b |é%"),
  });
  const seen = {};
  for (const [seed, group] of paths.entries()) {
    const request = fc.tuple(step, fc.constantFrom(...[group].flat()));
    const requests = await fc.sample(request, { seed, numRuns: 50, plugins: [fc.unbiased()] });
    for (const [i, [{ pause, user }, path]] of requests.entries()) {
      if (pause) await wait(pause);
      const [got, wanted] = await Promise.all([ours, theirs].map((url) => ask(url + path, { user })));
      expect(got, `request ${i}, to ${path}`).toEqual(wanted);
      await settle();
      const name = [group].flat()[0];
      seen[name] = [...new Set([...(seen[name] ?? []), got.status])].sort();
    }
  }
  return seen;
}
