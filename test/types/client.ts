// Compiled, never run: each marked line must be refused.

import { Redis } from "ioredis";
import { createClient, createCluster, RESP_TYPES } from "redis";
import { createDecider, createLimiter, modules } from "redis-weir";
import { counter, defineKeys, group, password, secret, value } from "redis-weir/keys";
import { createStore } from "redis-weir/secrets";
import { expectTypeOf } from "vitest";

const client = createClient({ modules });
const hourly = { degradeRate: 1, interval: "60min" } as const;

expectTypeOf(await client.dc.incr("k", { amount: 1, ...hourly })).toEqualTypeOf<number>();
expectTypeOf(await createCluster({ rootNodes: [], modules, RESP: 2 }).dc.peek("k")).toEqualTypeOf<number | null>();
expectTypeOf(await client.crypto.get("k")).toEqualTypeOf<string | null>();
expectTypeOf(
  await client.withTypeMapping({ [RESP_TYPES.BLOB_STRING]: Buffer }).crypto.get("k"),
).toExtend<Buffer | null>();
expectTypeOf(await client.multi().dc.peek("k").rules.eval(1, {}).execTyped()).toEqualTypeOf<[number | null, boolean]>();
// @ts-expect-error: no such unit
client.dc.incr("k", { degradeRate: 1, interval: "1week" });
// @ts-expect-error: two kinds of decay
client.dc.incr("k", { ...hourly, halfLife: "1h" });
// @ts-expect-error: no capacity
client.dc.take("k", hourly);
// @ts-expect-error: the module has no IFDEQ
client.crypto.set("k", "v", { condition: "IFDEQ" });

const bucket = { prefix: "l:", capacity: 1, ...hourly };
// @ts-expect-error: no policy
createLimiter({ client, ...bucket });
createLimiter({ client: new Redis(), whenUnavailable: "deny", ...bucket });
const limit = await createLimiter({ client, whenUnavailable: "deny", ...bucket }).take("a");
// @ts-expect-error: unknown while Redis is unavailable
limit.remaining;
// @ts-expect-error: not the rule's input
createDecider<{ age: number }>({ client, rule: 1, whenUnavailable: "deny" }).decide({ age: "1" });

const user = group({
  name: value(),
  age: value({ default: 0 }),
  card: secret<{ number: string }>(),
  password: password(),
  fails: counter(hourly),
});
const schema = defineKeys({ prefix: "app" }, { user: user.by({ id: "number" }) });
const ada = schema.bind(new Redis()).user({ id: 1 });
expectTypeOf(schema.names.user({ id: 1 }).name).toEqualTypeOf<string>();
expectTypeOf(await ada.name.get()).toEqualTypeOf<string | null>();
expectTypeOf(await ada.age.get()).toEqualTypeOf<number>();
expectTypeOf(await ada.card.get()).toEqualTypeOf<{ number: string } | null>();
// @ts-expect-error: the id is a number
schema.names.user({ id: "1" });
// @ts-expect-error: no id
schema.names.user.age;
// @ts-expect-error: the value is a number
ada.age.set("1");
// @ts-expect-error: a password cannot be read
ada.password.get();
// @ts-expect-error: a counter cannot be set
ada.fails.set(1);

const users = createStore({ client, name: "app", keys: "" }).namespace<{ profile: { age: number } }>("users");
expectTypeOf(await users.get("profile")).toEqualTypeOf<{ age: number } | null>();
// @ts-expect-error: no such key
users.get("profil");
// @ts-expect-error: the wrong shape
users.save("profile", { age: "1" });
