// One suite runs over every backend of a policy's operations.

import { createClient } from "redis";
import { expect, onTestFinished, test } from "vitest";
import { DeadlineRunner } from "../../client/connections/deadline-runner.js";
import { Link } from "../../client/connections/link.js";
import { RedirectingClient } from "../../client/connections/redirecting.js";
import { Policy } from "../../client/engine/index.js";
import { storedPolicy } from "../../client/policy/backends.js";
import { EmbeddedPolicy } from "../../client/policy/embedded.js";
import { CLIENTS, named } from "../support/clients.js";
import { startCluster } from "../support/cluster.js";
import { enterpriseShard } from "../support/enterprise.js";
import { rule } from "../support/policies.js";
import { T0 } from "../support/redis.js";

const marks = { held: { for: "1h" } };
const SHOP = {
  policy: 1,
  input: { user: "caseless", shop: "int", card: "string" },
  subjects: {
    user: { by: "user", track: { tries: { count: true, within: "1h", reset_on: "success" } }, marks },
    pair: { by: ["shop", "card"], track: { uses: { count: true, within: "1h" } }, marks },
  },
  rules: [rule("held", "user.held", "deny"), rule("often", "user.tries > 2", "deny", { mark: "user.held" })],
  default: "allow",
  log: { actions: ["deny"] },
};
const inputOf = (user) => `{"user":"${user}","shop":9007199254740993,"card":"${user}|1"}`;

const STORED = {
  "one server": CLIENTS["node-redis"],
  "one server, through ioredis with a key prefix": CLIENTS["ioredis with a key prefix"],
  "a cluster": CLIENTS["a node-redis cluster"],
  "a cluster, through ioredis": CLIENTS["an ioredis cluster"],
  async "a cluster, through one of its nodes"() {
    const { url, nodes } = await startCluster();
    const client = new RedirectingClient(new URL(url), (host) => createClient({ url: `redis://${host}` }).connect());
    onTestFinished(() => client.close());
    return { client, nodes };
  },
  async "shards behind one address"() {
    const redis = await enterpriseShard();
    return { client: redis.client, nodes: [redis] };
  },
};

/** Each shows one behaviour of the operations on subjects. `check(user, options)` sends an event. */
const ON_SUBJECTS = {
  async "an event is counted once, and a dry run is not"(policy, check) {
    await check("ada", { dryRun: true });
    for (let i = 0; i < 2; i++) await check("ada", { id: "once" });
    expect(await check("Ada", { withValues: true })).toEqual({
      action: "allow",
      rule: null,
      retryAfter: 0,
      shadows: [],
      values: { user: { tries: 2, held: false }, pair: { uses: 1, held: false } },
    });
    await check("ada", { event: "success" });
    expect(await policy.show("user", "ADA")).toEqual({ tries: 0, held: false });
  },
  async "a rule's mark is shown, and goes when the subject is forgotten"(policy, check) {
    const rules = [];
    for (let i = 0; i < 4; i++) rules.push((await check("bo")).rule);
    expect([rules, await policy.show("user", "bo")]).toEqual([[null, null, "often", "held"], { tries: 4, held: true }]);
    for (const found of [true, false]) expect(await policy.forget("user", "Bo")).toMatchObject({ found });
    expect((await check("bo")).action).toBe("allow");
  },
  async "zero lifts a mark, however it is spelled"(policy, check) {
    for (const zero of [0, "0", "0s", "0ms", "0 min"]) {
      expect(await policy.mark("user", "cy", "held", "2h")).toMatchObject({ found: false });
      expect(await check("cy", { dryRun: true })).toMatchObject({ rule: "held", retryAfter: 7_200_000 });
      expect(await policy.mark("user", "cy", "held", zero)).toMatchObject({ found: true });
      expect(await policy.show("user", "cy")).toMatchObject({ held: false });
    }
  },
  async "an id may be a list, and keeps a 64-bit integer exact"(policy, check) {
    await check("di");
    for (const id of [[9007199254740993n, "di|1"], ["9007199254740993", "di|1"], '[9007199254740993,"di|1"]'])
      expect(await policy.show("pair", id)).toEqual({ uses: 1, held: false });
    expect(await policy.show("pair", [9007199254740992n, "di|1"])).toMatchObject({ uses: 0 });
    expect(await policy.show("user", ["di"])).toMatchObject({ tries: 1 });
  },
  async "a mistake is refused, and changes nothing"(policy, check) {
    await policy.mark("user", "ed", "held", "1h");
    for (const [call, message] of [
      [() => check("ed", { event: "sucess" }), "never mentions"],
      [() => check('ed"'), "invalid input"],
      [() => policy.show("usr", "ed"), 'no subject "usr"'],
      [() => policy.show("pair", "1"), "has 2 parts"],
      [() => policy.mark("user", "ed", "hold", 0), 'no mark "hold"'],
      ...[undefined, null, false, "", -1, "60"].map((bad) => [
        () => policy.mark("user", "ed", "held", bad),
        "duration",
      ]),
      ...[undefined, 2 ** 53, 1.5, [null]].map((bad) => [() => policy.forget("user", bad), "a subject's id"]),
    ])
      await expect(call()).rejects.toEqual(named("ValidationError", message));
    expect(await policy.show("user", "ed")).toEqual({ tries: 0, held: true });
  },
};

async function expectSubjectOperations(policy, check) {
  for (const behaviour of Object.values(ON_SUBJECTS)) await behaviour(policy, check);
}

test("the engine has the operations on subjects", async () => {
  const policy = new EmbeddedPolicy(new Policy(SHOP), { name: "shop", now: () => T0, maxKeys: 100 });
  await expectSubjectOperations(policy, (user, options = {}) => policy.check(inputOf(user), options));
});

test.each(Object.keys(STORED))("%s has every operation, on a plain and a confidential policy", async (backend) => {
  const { client, nodes } = await STORED[backend]();
  for (const node of nodes) await node.clock(0);
  const runner = new DeadlineRunner(new Link(client), "20s");
  for (const [id, confidential] of [
    ["shop", false],
    [7, true],
  ]) {
    const policy = storedPolicy(runner, id);
    const trap = { ...SHOP, rules: [rule("r", "input.card in ['a', 1]", "deny")] };
    expect(await policy.review(trap, { confidential })).toEqual([expect.stringMatching(/^rules\[0\]/)]);
    await expect(policy.review({ policy: 1 })).rejects.toMatchObject({ reason: "invalid-policy" });
    await expect(policy.info()).rejects.toMatchObject({ reason: "no-such-rule" });

    await policy.put(SHOP, { confidential });
    await expect(policy.put(SHOP, { ifVersion: 0 })).rejects.toEqual(named("ConflictError"));
    expect(await policy.info()).toMatchObject({ dialect: "policy", version: 1, confidential });
    expect([(await policy.get()).includes("tries"), JSON.parse(await policy.get({ reveal: true }))]).toEqual([
      !confidential,
      SHOP,
    ]);

    const onLoss = (error) => expect.unreachable(error);
    await expectSubjectOperations(policy, (user, options = {}) =>
      runner.timed((sending) => policy.check(inputOf(user), options, { sending, onLoss })),
    );

    const [first, second, ...rest] = await policy.log();
    expect([first.line, JSON.parse(second.line).rule, rest]).toEqual([
      expect.stringContaining(inputOf("bo")),
      "held",
      [],
    ]);
    expect([await policy.log({ count: 1 }), await policy.log({ after: first.id })]).toEqual([[first], [second]]);
    expect(await policy.logExtent()).toEqual({ key: expect.stringMatching(/:log$/), newest: second.id, length: 2 });
  }
});
