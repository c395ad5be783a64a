import * as fc from "fast-check";
import { expect, test } from "vitest";
import { execute } from "../../client/commands/define.js";
import { policies } from "../../client/commands/policies.js";
import { Link } from "../../client/connections/link.js";
import { eventKeys } from "../../client/policy/cluster/event-keys.js";
import { commandServer } from "../support/redis.js";

const redis = commandServer();

const policyOf = (v4, v6) => ({
  policy: 1,
  input: { user: "caseless?", text: "string?", number: "int?", ip: "ip" },
  subjects: {
    user: { by: "user", secrets: { tier: "string?", limit: "int?" } },
    pair: { by: ["text", "number"] },
    net: { by: "ip", prefix: { v4, v6 } },
  },
  log: {},
  default: "allow",
});

const unit = fc.constantFrom(...'aZ%|{}:"\\ \t\n\0\x1c\x85\xa0\u180e\u2003\u200b\u2028\u3000\ufeffΣσİẞǅÉ😀𐐀');
const text = fc.string({ unit, maxLength: 6 });
const group = fc.constantFrom("0", "0", "0000", "1", "ffff", "DB8", "a0f");
const ip = fc.oneof(
  fc.ipV4(),
  fc.ipV4().map((address) => `::FFFF:${address}`),
  fc.ipV6().filter((address) => !/^::\d+\./.test(address)),
  fc.array(group, { minLength: 8, maxLength: 8 }).map((groups) => groups.join(":")),
);
const event = fc.record({ user: fc.option(text), text, number: fc.maxSafeInteger(), ip }, { requiredKeys: ["ip"] });

test("the keys that the guard makes are those of REDISRULE.KEYS", async () => {
  const link = new Link(redis.client);
  const prefixes = fc.constantFrom([32, 56], [24, 128], [13, 61], [1, 1], [31, 127]);
  const id = fc.option(fc.string({ unit, minLength: 1 }), { nil: undefined });
  await fc.assert(
    fc.property(prefixes, event, id, async ([v4, v6], fields, id) => {
      const [policy, input] = [policyOf(v4, v6), JSON.stringify(fields)];
      expect(eventKeys("p", await execute(link, policies.layout, [policy]), input, id)).toEqual(
        await execute(link, policies.keys, [{ name: "p", policy }, input, { id }]),
      );
    }),
    { seed: 18, numRuns: 1000 },
  );
});

test.each([
  "{",
  "null",
  '{"ip":"::1.2.3.4"}',
  '{"ip":"fe80::1%eth0"}',
  '{"ip":"010.0.0.1"}',
  '{"ip":"::1","user":7}',
  '{"ip":"::1","user":"\\ud800"}',
  '{"ip":"::1","text":"","number":9007199254740993}',
])("the keys for %s are left to the module", async (input) => {
  const layout = await execute(new Link(redis.client), policies.layout, [policyOf(32, 56)]);
  expect(eventKeys("p", layout, input)).toBeUndefined();
});

test("the key for an input type that the package does not know is left to the module", () => {
  const layoutBy = (type) => ({ subjects: [{ name: "s", by: [{ field: "id", type }], secrets: [] }], log: false });
  expect(eventKeys("p", layoutBy("caseless"), '{"id":"Ada"}').subjects).toEqual([{ key: "p:{s:ada}", secrets: [] }]);
  expect(eventKeys("p", layoutBy("phone"), '{"id":"Ada"}')).toBeUndefined();
});
