// Uses the package as an application would. The packaging tests compile this, and then run, bundle and test it in a project.
// biome-ignore-all lint/suspicious/noThenProperty: it is a member of the policy language, and never a function

import { once } from "node:events";
import { connect } from "node:net";
import { createGuard, createLimiter, type PolicyDocument, toWeirError } from "redis-weir";
import { createCache } from "redis-weir/cache";
import { createDocuments } from "redis-weir/documents";
import { Policy, Rule } from "redis-weir/engine";
import { generateKey } from "redis-weir/secrets";

type Client = Parameters<typeof createGuard>[0]["client"];

const POLICY: PolicyDocument = {
  policy: 1,
  input: { user: "caseless" },
  subjects: { user: { by: "user", track: { tries: { count: true, within: "1h" } } } },
  rules: [{ name: "guessing", if: "user.tries > 1", then: "deny" }],
  default: "allow",
};

async function twice(ask: () => unknown): Promise<unknown[]> {
  return [await ask(), await ask()];
}

async function onDisk(folder: string): Promise<unknown> {
  const database = createDocuments({ folder, keys: generateKey() });
  const users = database.collection<{ logins: number }>("users");
  await users.set("ada", { logins: 2 });
  return users.sum("logins").finally(() => database.close());
}

/** `name` is new to the server. It also names a folder, which is made in the working one. */
export async function use(client: Client, name: string): Promise<object> {
  const options = { client, whenUnavailable: "deny", deadline: "30s" } as const;
  const guard = createGuard({ ...options, policy: name, definition: POLICY });
  await guard.put();
  const limiter = createLimiter({ ...options, prefix: `${name}:`, capacity: 1, degradeRate: 1, interval: "1h" });
  const policy = new Policy(`# A comment makes this YAML.\n${JSON.stringify(POLICY)}`);

  // Under Jest, a clone and an error of Node's own belong to another realm.
  const cache = createCache({ client, name, local: false, deadline: "30s" });
  await cache.set("large", structuredClone(new Map([["text", "a".repeat(5000)]])));
  const [refusal] = await once(connect({ path: `${name}.socket` }), "error");

  return {
    guard: await twice(async () => (await guard.check({ user: "Ada" })).action),
    limiter: await twice(async () => (await limiter.take("ada")).allowed),
    policy: await twice(() => policy.check({ user: "Ada" }).action),
    pattern: new Rule('name.matches("^A.+")', { dialect: "cel" }).eval({ name: "Ada" }),
    cached: (await cache.get<Map<string, string>>("large"))?.get("text")?.length,
    outage: toWeirError(refusal).code,
    onDisk: await onDisk(name).catch((error) => error.message),
  };
}
