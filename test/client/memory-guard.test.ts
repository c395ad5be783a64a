// The same calls go to a guard on a server and to one in memory, and all that they give is compared.

import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { readFileSync } from "node:fs";
import { createClient } from "redis";
import { expect, onTestFinished, test, vi } from "vitest";
import { createMemoryGuard, Policy } from "../../client/engine.js";
import { createGuard } from "../../client/index.js";
import { named } from "../support/clients.js";
import { ADA } from "../support/guards.js";
import { LOGIN, rule } from "../support/policies.js";
import { startRedis, T0 } from "../support/redis.js";

const SETTINGS = { policy: "login", whenUnavailable: "later" };
const { user, ip } = LOGIN.subjects;
/** `tries` keeps its state, `logins` changes its kind of horizon, and `ip` gets a second field. */
const EDITED = {
  ...LOGIN,
  subjects: {
    user: { ...user, track: { ...user.track, logins: { count: true, each: "day", on: "success" } } },
    ip: { ...ip, by: ["ip", "country"] },
  },
  rules: [rule("tight", "user.tries > 1", "challenge"), rule("banned", "input.user == 'eve'", "deny")],
};

/** `hasty` is a second guard on the same policy, whose deadline is soon over. */
async function onServer(definition) {
  const redis = await startRedis();
  const client = await createClient({ url: redis.url }).connect();
  onTestFinished(() => client.isOpen && client.destroy());
  const guardOf = (given, deadline = "20s") => createGuard({ ...SETTINGS, client, definition: given, deadline });
  const guard = guardOf(definition);
  await guard.put();
  return {
    guard,
    hasty: guardOf(definition, 30),
    clock: redis.clock,
    push: (edited, options) => guardOf(edited).put(options),
    setTier: (tier) => redis.call("CRYPTO.SET", "login:{user:ada}:tier", tier),
    startOutage: () => client.destroy(),
    endOutage: () => client.connect(),
  };
}

function inMemory(definition) {
  let now = T0;
  const guard = createMemoryGuard({ ...SETTINGS, definition, deadline: 30, now: () => now });
  const { push, startOutage, endOutage } = guard;
  const clock = (elapsed) => {
    now = T0 + elapsed;
  };
  const setTier = (tier) => guard.setSecret("user", "Ada", "tier", tier);
  return { guard, hasty: guard, clock, push, setTier, startOutage, endOutage };
}

/** Returns what each call gave or threw, by name, and what was published meanwhile. */
async function transcriptOf({ guard, hasty, clock, push, setTier, startOutage, endOutage }) {
  const transcript = { published: [] };
  const listen = ({ duration, reason, ...message }, channel) =>
    transcript.published.push({ channel, ...message, duration: typeof duration, reason: typeof reason });
  const channels = ["verdict", "outage", "error"].map((name) => `weir:guard:${name}`);
  for (const name of channels) subscribe(name, listen);
  // Only the words for an outage are the connection's own.
  const failure = ({ name, code, reason, place, message }) =>
    name === "UnavailableError" ? { code } : { name, code, reason, place, message };
  const note = async (name, ...calls) => {
    transcript[name] = [];
    for (const call of calls) transcript[name].push(await call().catch(failure));
  };
  const check = (input, options) => () => guard.check({ ...ADA, ...input }, options);
  const show = () => guard.show("user", "ADA");
  const mistakes = [
    check({ ip: "nowhere" }),
    check({ user: undefined }),
    check({}, { event: "sucess" }),
    check({}, { dryrun: true }),
    check({ user: Number.NaN }),
    () => guard.show("usr", "ada"),
    () => guard.show("user", 1.5),
    () => guard.mark("user", "ada", "lokced", "1h"),
    () => guard.mark("user", "ada", "locked", "soon"),
    () => guard.forget("ip", "nowhere"),
    () => guard.put({ ifVersion: "x" }),
    () => guard.put({ confidental: true }),
  ];

  await clock(0);
  await note("guesses", ...Array(7).fill(check()), show);
  await clock(60_000);
  await note("later", check({}, { dryRun: true, withValues: true }), check({}, { event: "success" }), show);
  await note("ids", check({}, { id: "a" }), check({}, { id: "a" }), check({ user: "bob" }, { id: "a" }), show);
  await note("desk", () => guard.mark("user", "cy", "locked", "2h"), check({ user: "cy" }));
  await note("forgetting", ...Array(2).fill(() => guard.forget("user", "cy")));
  await note("mistakes", ...mistakes, check({ user: "x".repeat(600) }));

  await startOutage();
  await note(
    "outage",
    check(),
    () => hasty.check(ADA, { id: "b" }),
    show,
    () => guard.put(),
  );
  await note("mistakes in an outage", ...mistakes);
  await endOutage();
  await note("back", show);

  const bad = { ...LOGIN, rules: [rule("r", "user.trys > 1", "deny")] };
  await note(
    "refused puts",
    () => push(bad),
    () => push(EDITED, { ifVersion: 0 }),
    check({}, { dryRun: true }),
  );
  await note(
    "edited",
    () => push(EDITED, { ifVersion: 1 }),
    show,
    check(),
    () => guard.show("ip", [ADA.ip, "NO"]),
  );
  await note(
    "restored",
    () => guard.put({ locked: true }),
    check(),
    () => push(EDITED),
  );
  await guard.forget("user", "ada");
  await note("no secret", check());
  await setTier("admin");
  await note("secret", check());
  for (const name of channels) unsubscribe(name, listen);
  return transcript;
}

test.each([
  ["an object", LOGIN],
  ["text", `\ufeff# YAML\r\n${JSON.stringify(LOGIN)}`],
])("a guard in memory gives what one on a server does, with a definition that is %s", async (_, definition) => {
  const transcript = await transcriptOf(inMemory(definition));
  expect(transcript).toEqual(await transcriptOf(await onServer(definition)));
  const [away, refused] = [{ action: "later", unavailable: true }, { code: "WEIR_UNAVAILABLE" }];
  expect(transcript.guesses.slice(4, 7).map((verdict) => verdict.rule)).toEqual([null, "guessing", "locked"]);
  expect(transcript).toMatchObject({
    outage: [away, away, refused, refused],
    back: [{ tries: 1, logins: 1 }],
    "refused puts": [{ reason: "invalid-policy" }, { reason: "version-conflict" }, { action: "allow" }],
    edited: [undefined, { tries: 1, logins: 0 }, { rule: "tight" }, { accounts: 1 }],
    restored: [undefined, { action: "allow" }, { reason: "rule-locked" }],
    "no secret": [{ action: "allow" }],
    secret: [{ rule: "abroad" }],
  });
});

const COUNTING = {
  policy: 1,
  input: { id: "string" },
  subjects: { s: { by: "id", track: { n: { count: true, within: "1h" } } } },
  rules: [rule("again", "s.n > 1", "deny")],
  default: "allow",
};

test("an event with an id outlasts a short outage", async () => {
  const guard = createMemoryGuard({ definition: COUNTING, whenUnavailable: "deny", deadline: "20s" });
  guard.startOutage();
  const verdict = guard.check({ id: "a" }, { id: "once" });
  guard.endOutage();
  expect([(await verdict).unavailable, await guard.show("s", "a")]).toEqual([false, { n: 1 }]);
});

test("a full guard throws, lifts no limit, and has room again once its subjects expire", async () => {
  let now = T0;
  const guard = createMemoryGuard({ definition: COUNTING, whenUnavailable: "allow", maxKeys: 1500, now: () => now });
  for (let i = 0; i < 1500; i++) await guard.check({ id: `${i}` });
  await expect(guard.check({ id: "new" })).rejects.toEqual(named("LimitError", "maxKeys"));
  expect((await guard.check({ id: "0" }, { dryRun: true })).action).toBe("deny");
  now += 2 * 3_600_000;
  for (let i = 0; i < 1500; i++) expect((await guard.check({ id: `new${i}` })).action).toBe("allow");
  await expect(guard.check({ id: "more" })).rejects.toEqual(named("LimitError"));
});

test("a batch is decided by the policy that it was sent to", async () => {
  const policy = new Policy(COUNTING);
  const before = policy.checkAllAsync([{ input: { id: "a" } }]);
  policy.replace({ ...COUNTING, default: "review" });
  const after = policy.checkAllAsync([{ input: { id: "b" } }]);
  expect([...(await before), ...(await after)].map(({ action }) => action)).toEqual(["allow", "review"]);
});

test("bad options are refused, and a misspelt one is warned of", async () => {
  const definition = readFileSync("examples/policies/login.yaml", "utf8");
  for (const [options, message] of [
    [undefined, "the options must be an object"],
    [{}, "definition must be"],
    [{ definition: "login.yaml" }, "invalid policy"],
    [{ definition, now: 5 }, "now must be a function"],
    [{ definition, maxKeys: 0 }, "maxKeys must be"],
    [{ definition, deadline: "soon" }, "deadline must be"],
    [{ definition, whenUnavailable: true }, "whenUnavailable must be"],
  ])
    expect(() => createMemoryGuard(options)).toThrow(message);
  expect(createMemoryGuard({ definition }).startOutage).toThrow("whenUnavailable");
  for (const time of [undefined, "noon", -1])
    await expect(createMemoryGuard({ definition, now: () => time }).check(ADA)).rejects.toThrow("the time must be");

  const warn = vi.spyOn(process, "emitWarning").mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  createMemoryGuard({ definition, nwo: Date.now });
  expect(warn.mock.calls[0][0]).toBe('createMemoryGuard has no option "nwo", and ignores it. The nearest is "now".');
});
