// This runs real guards and the real module against the model of one server, over a network that delays and reorders at will,
// and with shards that keep losing the policy.
// FUZZ_SEED names the first seed and FUZZ_RUNS how many there are. `make simulate` runs hundreds.

import { expect, test } from "vitest";
import { createGuard } from "../../client/index.js";
import { putPolicy, rule } from "../support/policies.js";
import { Model } from "../support/policy-model.js";
import { commandServer } from "../support/redis.js";
import { ScheduledCluster, seeded } from "../support/scheduled-cluster.js";

const redis = commandServer();
const FIRST = Number(process.env.FUZZ_SEED ?? 1);
const SEEDS = Array.from({ length: Number(process.env.FUZZ_RUNS ?? 4) }, (_, i) => FIRST + i);
const GUARDS = 14;
const EVENTS = 500;
const ACTIONS = ["allow", "review", "deny"];

const MEANINGS = new Map([
  [true, () => true],
  ["input.amount", (input) => input.amount],
  ["input.item", (input) => input.item],
  ...ACTIONS.map((action) => [action, (input) => input.given === action]),
]);

/** Both editions have the first four features. They give `edited` different kinds of horizon, and each has one of its own. */
function editionOf(number, limits) {
  const keep = ["allow", "review"];
  const track = {
    all: { count: true, within: "1d" },
    used: { count: true, each: "year", keep },
    spent: { sum: "input.amount", within: "1d", keep, undo_on: "refund" },
    items: { distinct: "input.item", within: "1d", keep: ["allow"], cap: 200 },
    edited: { count: true, ...(number ? { each: "year" } : { within: "1d" }), keep },
    [`only${number}`]: { sum: "input.amount", each: "year", keep: ["review"], undo_on: "refund" },
  };
  return {
    policy: 1,
    input: { serial: "int", user: "string", team: "string", amount: "number", item: "int" },
    subjects: { user: { by: "user", track }, team: { by: "team", track } },
    rules: [
      rule("team", `team.used > ${limits.team}`, "deny"),
      rule("user", `user.spent > ${limits.user}`, "deny"),
      rule("large", "input.amount > 9", "review"),
    ],
    default: "allow",
    log: {},
  };
}

const keyOf = (subject, input) => `p:{${subject}:${input[subject]}}`;

/** What one server would hold for a subject after these events, each of which has the action that it was given. */
function modelled(edition, subject, effects) {
  const values = {};
  for (const [name, feature] of Object.entries(edition.subjects[subject].track)) {
    const model = new Model(MEANINGS);
    const rules = ACTIONS.map((action) => rule(action, action, action));
    model.put({ subjects: { s: { by: subject, track: { n: feature } } }, rules, default: "allow" });
    const isShared = !/^(edited|only)/.test(name);
    for (const { input, event, action, edition: own } of effects) {
      if (!isShared && own !== edition) continue;
      model.begin(input, event);
      // An event that nobody settled is recorded whatever `keep` says.
      model.finish({ ...input, given: action ?? feature.keep?.[0] }, event, {});
    }
    values[name] = model.begin(effects[0].input, "none")["s.n"][0];
  }
  return values;
}

async function simulate(seed) {
  const random = seeded(seed);
  const cluster = new ScheduledCluster(redis, random);
  const limits = { team: 20 + random(400), user: 50 + random(500) };
  const editions = [0, 1].map((number) => editionOf(number, limits));
  await redis.clock(0);

  const guards = [];
  for (let i = 0; i < GUARDS; i++) {
    const edition = editions[Number(i >= GUARDS / 2)];
    await putPolicy(redis, "p", edition, seed % 4 === 0);
    const client = Object.assign(cluster.connect(), { edition });
    const guard = createGuard({ client, policy: "p", whenUnavailable: "unavailable", deadline: "1h", refresh: "1h" });
    // The guard fetches this edition, and then learns that the event is not valid.
    await guard.check({ user: 0, team: 0 }).catch(() => {});
    guards.push({ client, guard });
  }

  const events = [];
  const calls = [];
  function send(sent) {
    const living = guards.filter(({ client }) => !client.isDead);
    const { client, guard } = living[random(living.length)];
    const call = { ...sent, client };
    guard.check(sent.input, { event: sent.event, id: sent.id }).then(
      (verdict) => Object.assign(call, { verdict }),
      (error) => Object.assign(call, { error }),
    );
    calls.push(call);
  }
  function sendNew() {
    const serial = events.length;
    const input = { serial, user: `u${random(4)}`, team: "t", amount: [0.1, 1, 2.5, 10][random(4)], item: random(150) };
    events.push({ input, event: random(6) ? "check" : "refund", id: random(2) ? `id${serial}` : undefined });
    send(events[serial]);
    if (events[serial].id && !random(8)) send(events[serial]);
  }

  // In every other run, a client dies in each round, and its callers send some of their events again elsewhere.
  const deaths = seed % 2 ? ["RESERVE", "RESOLVE", "SETTLE"] : [];
  while (events.length < 0.8 * EVENTS) sendNew();
  for (let steps = 0, call = await cluster.step(); call; call = await cluster.step()) {
    if (++steps % 100 === 0) await redis.clock(steps);
    if (!random(300)) cluster.loseCaches();
    if (events.length < EVENTS && !random(20)) sendNew();
    if (call.round !== deaths[0] || call.client.isDead || random(40)) continue;
    deaths.shift();
    call.client.isDead = true;
    const lost = calls.filter(({ client, verdict, id }) => client === call.client && !verdict && id);
    for (const { input } of lost) if (random(2)) send(events[input.serial]);
  }
  const returned = calls.filter(({ verdict }) => verdict);
  expect(calls.filter(({ client, verdict }) => !client.isDead && !verdict)).toEqual([]);
  expect(deaths).toEqual([]);
  expect(Math.min(...Object.values(cluster.refused))).toBeGreaterThan(0);
  await cluster.bury();
  return { editions, limits, events, returned, ran: cluster.ran };
}

/** Follows the protocol as the manual gives it. Returns each event's decision, and for each key its effects in order. */
function follow(ran, events) {
  const decisions = new Map();
  const effects = new Map();
  const reserved = new Map();
  let mostInFlight = 0;
  const add = (key, call, action) =>
    effects.set(key, [
      ...(effects.get(key) ?? []),
      { ...events[call.input.serial], action, edition: call.client.edition },
    ]);

  for (const call of ran) {
    const { round, ticket, input, client } = call;
    const keys = call.keys.filter((key) => key.includes("{"));
    if (round === "RESOLVE" && !decisions.has(input.serial)) {
      decisions.set(input.serial, { ...call, action: `${call.reply[0]}` });
      for (const key of keys) add(key, call, `${call.reply[0]}`);
    }
    for (const key of round === "RESERVE" ? keys : []) reserved.set(`${ticket} ${key}`, { key, call });
    for (const key of round === "SETTLE" ? keys : []) {
      const decision = decisions.get(input.serial);
      const finishes = call.hasOutcome && decision.client.edition === client.edition;
      if (finishes && reserved.delete(`${decision.ticket} ${key}`)) add(key, call, decision.action);
      reserved.delete(`${ticket} ${key}`);
    }
    if (round === "RESERVE")
      mostInFlight = Math.max(mostInFlight, [...reserved.values()].filter(({ key }) => key === "p:{team:t}").length);
  }
  const leftOver = [...reserved.values()];
  for (const { key, call } of leftOver) if (events[call.input.serial].event === "check") add(key, call, undefined);
  return { decisions, effects, leftOver, mostInFlight };
}

test.each(SEEDS)("seed %i leaves each feature as one server would, given the same verdicts", async (seed) => {
  const { editions, limits, events, returned, ran } = await simulate(seed);
  const { decisions, effects, leftOver, mostInFlight } = follow(ran, events);
  expect(mostInFlight).toBeGreaterThan(128);
  expect(leftOver.filter(({ call }) => !call.client.isDead)).toEqual([]);

  // Each caller got its event's one decision, and that has had one effect on each subject.
  for (const { input, verdict, client } of returned) {
    const decision = decisions.get(input.serial);
    expect(verdict).toMatchObject({ action: decision.action, unavailable: false });
    if (decision.client.isDead && decision.client.edition !== client.edition) continue;
    for (const subject of ["user", "team"]) {
      const own = effects.get(keyOf(subject, input)).filter((effect) => effect.input === input && effect.action);
      expect(own.map(({ action }) => action)).toEqual([verdict.action]);
    }
  }

  const passed = [...decisions].flatMap(([serial, { action }]) => (action === "deny" ? [] : [events[serial]]));
  expect(passed.filter(({ event }) => event === "check").length).toBeLessThanOrEqual(limits.team);
  for (const user of ["u0", "u1", "u2", "u3"]) {
    const amounts = passed.map(({ input, event }) =>
      input.user === user ? input.amount * (event === "check" ? 1 : -1) : 0,
    );
    expect(amounts.reduce((sum, amount) => sum + amount)).toBeLessThanOrEqual(limits.user + 1e-9);
  }
  expect(new Set([...decisions.values()].map(({ action }) => action))).toEqual(new Set(ACTIONS));

  await redis.clock(180_000);
  for (const [key, own] of effects) {
    const [, subject, id] = /\{(\w+):(\w+)\}/.exec(key);
    for (const edition of editions) {
      const shown = await redis.call("REDISRULE.SUBJECT", key, subject, id, "INLINE", "p", edition);
      expect(JSON.parse(shown), key).toEqual(modelled(edition, subject, own));
    }
  }
  const logged = ran
    .filter(({ round, keys }) => round === "SETTLE" && keys.includes("p:log"))
    .map(({ input }) => input.serial);
  expect([await redis.run("XLEN p:log"), new Set(logged).size]).toEqual([logged.length, logged.length]);
  for (const [serial, { client }] of decisions) if (!client.isDead) expect(logged).toContain(serial);
});
