// The package as it was first released runs against today's module on a cluster, beside today's package.

import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createGuard } from "../../client/index.js";
import { startCluster } from "../support/cluster.js";
import { LOGIN, rule } from "../support/policies.js";
import { releasedFolder } from "../support/released.js";
import { ADA, everyClient, putOn } from "../support/sharded-guard.js";

const ROLE = "+redisrule.get +redisrule.layout +redisrule.keys +redisrule.reserve +redisrule.resolve +redisrule.settle";
const POLICY = {
  ...LOGIN,
  rules: [rule("broken", "input.country == 'XX' && 1 / (size(input.country) - 2) > 0", "deny"), ...LOGIN.rules],
  log: { actions: ["deny"] },
};
const GUESSING = [...Array(5).fill("allow null"), "deny guessing", "deny locked"];

const failureOf = (call) =>
  call.then(
    (result) => `no error, but ${JSON.stringify(result)}`,
    ({ name, code, message }) => `${name} ${code}: ${message}`,
  );

test("the released guard gives today's verdicts and errors, with the released role", async ({ skip }) => {
  const released = createRequire(import.meta.url)(join(releasedFolder(skip), "dist/index.js"));
  const cluster = await startCluster();
  const admin = await cluster.connect();
  for (const node of cluster.nodes) {
    await node.clock(0);
    await node.run(`ACL SETUSER app on >secret +cluster|slots ${ROLE} %R~login* ~login*:*`);
  }
  const app = await cluster.connect({ defaults: { username: "app", password: "secret" } });
  const guardOf = (create, client, policy) =>
    create({ client, policy, whenUnavailable: "unavailable", deadline: "20s" });
  const both = (client, policy) => [released.createGuard, createGuard].map((create) => guardOf(create, client, policy));

  // The two packages take turns on one subject, so each reads what the other wrote.
  const clients = [...(await everyClient(cluster)).map(([, client]) => client), app];
  for (const [n, client] of clients.entries()) {
    await putOn(admin, `login${n}`, POLICY, n % 2 === 0);
    const guards = both(client, `login${n}`);
    const verdicts = [];
    for (const i of GUESSING.keys()) verdicts.push(await guards[i % 2].check(ADA, i % 3 ? {} : { id: `${i}` }));
    expect(verdicts.map(({ action, rule }) => `${action} ${rule}`)).toEqual(GUESSING);
    expect(await guards[1].check(ADA, { id: "6" })).toEqual({ ...verdicts[6], retryAfter: 60_000 });
    expect(await admin.xLen(`login${n}:log`)).toBe(2);
  }

  const [desk] = both(admin, "login1");
  expect(await desk.show("user", "ADA")).toEqual({ tries: 0, logins: 0, locked: true });
  await desk.mark("user", "ada", "locked", 0);
  expect([(await desk.check(ADA)).action, await desk.forget("user", "ada")]).toEqual(["allow", true]);

  await admin.sendCommand("rule", false, ["REDISRULE.PUT", "rule", "true", "false"]);
  await admin.set("login1:{user:bo}:tier", "not encrypted");
  const check = (input, options) => (guard) => guard.check({ ...ADA, ...input }, options);
  for (const [client, policy, call, expected] of [
    [
      admin,
      "login1",
      check({ ip: "nowhere" }),
      /^ValidationError WEIR_INVALID: ERR invalid input: the field "ip" must be an IP/,
    ],
    [
      admin,
      "login1",
      check({ user: undefined }),
      /^ValidationError WEIR_INVALID: ERR invalid input: the field "user" is missing$/,
    ],
    [
      admin,
      "login1",
      check({}, { event: "typo" }),
      /^ValidationError WEIR_INVALID: ERR the policy never mentions the event "typo"/,
    ],
    [
      admin,
      "login1",
      check({ country: "SE" }, { id: "0" }),
      /^ValidationError WEIR_INVALID: ERR the ID was used in the last/,
    ],
    [admin, "login1", check({ user: "x".repeat(600) }), /^LimitError WEIR_LIMIT: ERR limit exceeded: /],
    [admin, "login1", check({ country: "XX" }), /^RuleError WEIR_RULE_FAILED: ERR rule failed/],
    [admin, "login1", check({ user: "bo" }), /^DecryptionError WEIR_DECRYPTION: ERR cannot decrypt /],
    [admin, "absent", check({}), /^RuleError WEIR_RULE_MISSING: ERR no such rule/],
    [admin, "rule", check({}), /^RuleError WEIR_RULE_INVALID: the rule is not a policy; put one with DIALECT policy$/],
    [app, "login1", check({}), /^CommandError WEIR_DENIED: NOPERM /],
    [
      admin,
      "login1",
      (guard) => guard.show("usr", "ada"),
      /^ValidationError WEIR_INVALID: the policy has no subject "usr"$/,
    ],
    [
      admin,
      "login1",
      (guard) => guard.forget("user", 1.5),
      /^ValidationError WEIR_INVALID: a subject's id must be a string/,
    ],
    [
      admin,
      "login1",
      (guard) => guard.mark("user", "ada", "lock", "1h"),
      /^ValidationError WEIR_INVALID: ERR the subject has no mark "lock"$/,
    ],
  ]) {
    const [before, now] = both(client, policy);
    const failure = await failureOf(call(before));
    expect(failure).toMatch(expected);
    expect(await failureOf(call(now))).toBe(failure);
  }
}, 120_000);
