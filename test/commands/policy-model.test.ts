// The module against a model that keeps every event. FUZZ_SEED and FUZZ_RUNS give other cases, and more.

import * as fc from "fast-check";
import { expect, test } from "vitest";
import { putPolicy, rule } from "../support/policies.js";
import { editions, MEANINGS, traffic } from "../support/policy-arbitraries.js";
import { horizonOf, kindOf, Model, milliseconds, offsetAt } from "../support/policy-model.js";
import { commandServer, T0 } from "../support/redis.js";

const redis = commandServer();
const HOUR = 3_600_000;
const CENTURY = 36_500 * 24 * HOUR;
const seed = Number(process.env.FUZZ_SEED ?? 17);
const RUNS = Number(process.env.FUZZ_RUNS ?? 12);

/** Just before each clock change in half a year, and before a new year. */
const STARTS = [Date.UTC(2096, 11, 31, 22)];
for (const zone of ["Europe/Oslo", "America/New_York", "Australia/Sydney", "America/Havana"])
  for (let day = Date.UTC(2096, 9, 3); day < Date.UTC(2097, 3, 15); day += 24 * HOUR)
    if (offsetAt(zone, day) !== offsetAt(zone, day + 24 * HOUR)) STARTS.push(day - 3 * HOUR);

async function checkAt(time, input, event, ...options) {
  const [, reply] = await Promise.all([
    redis.clock(time - T0),
    redis.call("REDISRULE.CHECK", "p", input, "EVENT", event, "WITHVALUES", ...options),
  ]);
  const values = Object.entries(JSON.parse(reply[4])).flatMap(([subject, named]) =>
    Object.entries(named).map(([name, value]) => [`${subject}.${name}`, value]),
  );
  return { verdict: reply.slice(0, 4), values: Object.fromEntries(values) };
}

function isWithin(value, [least, most], feature) {
  if (value === least || value === most) return true;
  if (typeof value !== "number" || "last" in feature) return false;
  if ("since" in feature) return most !== null && most <= value && value <= (least ?? Number.POSITIVE_INFINITY);
  const rounding = feature.drains || feature.halflife ? 1e-7 : 0;
  return least - rounding <= value && value <= most + rounding;
}

/** The same call must pass the limit after the wait, and not a moment sooner. */
async function expectWait(time, { input, event }, [path, limit], wait, { halflife }) {
  const isOver = async (delay) => (await checkAt(time + delay, input, event, "DRYRUN")).values[path] > Number(limit);
  const why = `a wait of ${wait} for ${path} > ${limit}`;
  if (wait >= 0) expect(await isOver(wait), why).toBe(false);
  // A level is rounded by up to 1e-12. After twenty half-lives, it can take more than a moment to fall that far.
  const moment = halflife && wait > 20 * milliseconds(halflife) ? 1 + milliseconds(halflife) / 500 : 1;
  if (wait < 0 || wait >= moment) expect(await isOver(wait < 0 ? CENTURY : wait - moment), why).toBe(true);
}

async function compare(policies, start, events, met) {
  await redis.run("FLUSHALL");
  const model = new Model(MEANINGS);
  let time = start;
  model.setClock(time);
  for (const [index, { gap, input, event }] of events.entries()) {
    const policy = policies[Math.floor((index * policies.length) / events.length)];
    if (policy !== model.policy) await putPolicy(redis, "p", policy, events.length % 4 === 0);
    if (policy !== model.policy) model.put(policy);
    time += gap;
    model.setClock(time);
    const { verdict, values } = await checkAt(time, input, event);
    const features = Object.fromEntries(model.paths("track"));
    for (const [path, bounds] of Object.entries(model.begin(input, event))) {
      const feature = features[path] ?? {};
      if (!isWithin(values[path], bounds, feature))
        expect.fail(
          `event ${index}: ${path} ${JSON.stringify(feature)} is ${values[path]}, not in ${JSON.stringify(bounds)}`,
        );
      if (values[path] && features[path]) met.add(`${kindOf(feature)} ${horizonOf(feature)}`);
      if (bounds[0] !== bounds[1]) met.add("room");
      if (feature.within && feature.count && values[path] !== bounds[0]) met.add("rounded up");
    }
    const { action, rule, shadows, wait } = model.finish(input, event, values);
    const limit = `${rule?.if}`.split(" > ");
    const isLimit = limit.length === 2 && !rule.mark && kindOf(features[limit[0]]) !== "distinct";
    expect(verdict, `event ${index}`).toEqual([action, rule?.name ?? null, isLimit ? verdict[2] : wait, shadows]);
    if (isLimit) await expectWait(time, events[index], limit, verdict[2], features[limit[0]]);
    if (verdict[2]) met.add(isLimit ? "limit's wait" : "mark's wait");
    if (shadows.length) met.add("shadow");
  }
}

/** Returns what the runs met with, so that a test can show that it tested something. */
async function run(policies, events, share = 1) {
  const met = new Set();
  const property = fc.property(policies, fc.constantFrom(...STARTS), events, (policy, start, steps) =>
    compare(policy, start, steps, met),
  );
  await fc.assert(property, { seed, numRuns: Math.ceil(share * RUNS), endOnFailure: true });
  return [...met];
}

const unedited = (hasMarks) => editions(hasMarks).map(([first]) => [first]);
const SECONDS = [0, 0, 1, 250, 999, 1000, 1000, 3000, 7000, 30_000, 60_000];

test("every kind and horizon has exactly the model's values, verdicts and waits", async () => {
  const met = await run(unedited(), traffic(SECONDS, 32));
  met.push(...(await run(unedited(), traffic([...SECONDS, 900_000, 24 * HOUR], 32))));
  const amounts = ["within", "each", "drains", "halflife"].flatMap((horizon) => [`count ${horizon}`, `sum ${horizon}`]);
  const others = ["distinct", "new", "last", "since"].map((kind) => `${kind} within`);
  expect(met).toEqual(expect.arrayContaining([...amounts, ...others, "limit's wait", "mark's wait", "shadow"]));
  expect(met).not.toContain("room");
});

test("periods follow their zones across clock changes", async () => {
  expect(await run(unedited(), traffic([0, 1, HOUR / 4, HOUR / 2, HOUR - 1, HOUR, 2 * HOUR], 60))).toContain(
    "sum each",
  );
});

test("a window of more than 32 events keeps to its bounds", async () => {
  const crowded = unedited().map(([policy]) => {
    const track = {
      n: { count: true, within: "1s", undo_on: "refund" },
      total: { sum: "input.amount", within: "1s", undo_on: "refund" },
    };
    const user = { ...policy.subjects.user, track: { ...policy.subjects.user.track, ...track } };
    const rules = [rule("crowded", "user.n > 45", "deny"), ...policy.rules];
    return [{ ...policy, subjects: { ...policy.subjects, user }, rules }];
  });
  MEANINGS.set("user.n > 45", (_, values) => values["user.n"] > 45);
  expect(await run(crowded, traffic([0, 1, 3, 7, 15, 20, 33], 300), 0.2)).toContain("rounded up");
});

test("a clock that steps back loses nothing", async () => {
  expect(await run(unedited(false), traffic([...SECONDS, HOUR, -1, -2000, -60_000, -HOUR], 80))).toContain("room");
});

test("edits keep a feature's state, unless its kind or its kind of horizon changes", async () => {
  expect(await run(editions(), traffic(SECONDS, 80))).toContain("room");
});
