import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { policyWith, putPolicy, rule } from "../support/policies.js";
import { KEY, OTHER_KEY, startRedis } from "../support/redis.js";

const limited = (most, constants) =>
  policyWith({ constants, track: { n: { count: true, within: "1h" } }, rules: [rule("r", `s.n > ${most}`, "deny")] });
const digestOf = (text) => `sha256:${createHash("sha256").update(text).digest("hex")}`;
const resolve = (redis, policy, ...rest) =>
  redis.call("REDISRULE.RESOLVE", "p", policy, '{"id":"a"}', "KEY", "p:{s:a}", ...rest).then(([action]) => action);

async function fetched(redis, policy, confidential) {
  await putPolicy(redis, "p", policy, confidential);
  const text = await redis.call("REDISRULE.GET", "p");
  return { text, digest: digestOf(text) };
}

test.each([false, true])("a shard asks once for the text of a digest, confidential: %s", async (confidential) => {
  const redis = await startRedis();
  const { text, digest } = await fetched(redis, limited(2), confidential);
  await expect(resolve(redis, digest)).rejects.toThrow(/^NOPOLICY /);
  expect(await redis.call("EXISTS", "p:{s:a}")).toBe(0);
  const actions = [
    await resolve(redis, digest, "POLICY", text),
    await resolve(redis, text),
    await resolve(redis, digest),
  ];
  expect(actions).toEqual(["allow", "allow", "deny"]);
  expect(await redis.call("REDISRULE.KEYS", "p", digest, '{"id":"b"}')).toEqual([[["p:{s:b}"]], null, null]);

  // A trap loses the guest's memory, and the host still has the program.
  await expect(redis.run("WEIR.DEBUG TRAP")).rejects.toThrow();
  expect(await resolve(redis, digest)).toBe("deny");
  await redis.restart();
  await expect(resolve(redis, digest)).rejects.toThrow(/^NOPOLICY /);
});

test("a digest cannot be given another policy's text", async () => {
  const redis = await startRedis();
  const { text, digest } = await fetched(redis, limited(0), false);
  const lax = JSON.stringify(limited(100));
  for (const name of [digest, digest.toUpperCase(), text])
    await expect(resolve(redis, name, "POLICY", lax)).rejects.toThrow("the SHA-256 of that text");
  await expect(resolve(redis, digest)).rejects.toThrow(/^NOPOLICY /);
  await expect(resolve(redis, digestOf("{}"), "POLICY", "{}")).rejects.toThrow(/^ERR invalid policy/);
});

test("a confidential policy stops running when its key is retired, however it is named", async () => {
  const redis = await startRedis({ keys: [OTHER_KEY] });
  const { text, digest } = await fetched(redis, limited(9), true);
  const check = () => redis.call("REDISRULE.CHECK", "p", '{"id":"b"}', "DRYRUN");
  for (const options of [["POLICY", text], []])
    expect(await resolve(redis, digest, "DRYRUN", ...options)).toBe("allow");
  await check();
  redis.writeKeys(KEY);
  await redis.run("CRYPTO.KEYRING RELOAD");
  await expect(resolve(redis, digest)).rejects.toThrow(/^NOPOLICY /);
  await expect(resolve(redis, digest, "POLICY", text)).rejects.toThrow("cannot decrypt the rule");
  await expect(check()).rejects.toThrow("cannot decrypt the rule");
});

test.each([false, true])(
  "more policies than stay resident each give their own verdict, confidential: %s",
  async (confidential) => {
    const redis = await startRedis();
    const constants = { names: Array.from({ length: 20_000 }, (_, i) => `name-${i}`) };
    const policies = [];
    for (let i = 0; i < 16; i++) {
      const rules = [rule("r", "!(input.id in names)", `action-${i}`)];
      await putPolicy(redis, `p${i}`, policyWith({ constants, rules }), confidential);
      const text = await redis.call("REDISRULE.GET", `p${i}`);
      await resolve(redis, digestOf(text), "POLICY", text);
      policies.push(digestOf(text));
    }
    for (const [i, digest] of [...policies.entries(), ...policies.entries()]) {
      expect(await resolve(redis, digest)).toBe(`action-${i}`);
      expect((await redis.call("REDISRULE.CHECK", `p${i}`, '{"id":"a"}'))[0]).toBe(`action-${i}`);
    }
  },
);
