// Compiled, never run: each marked line must be refused.

import Keyv from "keyv";
import KeyvFive from "keyv5";
import { createCache, DiskLru, keyvBackend, lfu, ttl } from "redis-weir/cache";
import { expectTypeOf } from "vitest";

keyvBackend(new KeyvFive());
const cache = createCache({ backend: keyvBackend(new Keyv()), local: lfu({ max: 9 }) });
const ages = cache.namespace<number>("ages");
const double = cache.wrap((n: number) => 2 * n);
expectTypeOf(await cache.getOrSet("k", async () => [1])).toEqualTypeOf<number[]>();
expectTypeOf(await ages.get("k")).toEqualTypeOf<number | undefined>();
expectTypeOf(await double(1)).toEqualTypeOf<number>();
// @ts-expect-error: not a number
ages.set("k", "1");
// @ts-expect-error: nor is this
ages.getOrSet("k", async () => "1");
// @ts-expect-error: nor this
double("1");
// @ts-expect-error: no such preset
createCache({ preset: "fast" });

createCache({ serializer: "json", backend: new DiskLru("folder", { maxBytes: 1 << 30, maxValueBytes: null }) });
createCache({ local: ttl({ max: 9, ttl: "1s" }) });
// @ts-expect-error: a serializer needs a name
createCache({ serializer: { serialize: String, deserialize: String } });
// @ts-expect-error: only the ttl policy takes a TTL
lfu({ max: 9 }).set("k", 1, { ttl: "1s" });
