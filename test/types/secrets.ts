// Compiled, never run: each marked line must be refused.

import { createClient } from "redis";
import { defineKeys, secret } from "redis-weir/keys";
import { createSecrets } from "redis-weir/secrets";
import { expectTypeOf } from "vitest";

const place = { client: createClient(), project: "shop", environment: "test" };
createSecrets({ ...place, token: await createSecrets({ ...place, keys: "" }).createToken("api") });
// @ts-expect-error: not both
createSecrets({ ...place, keys: "", token: "" });
// @ts-expect-error: nor neither
createSecrets(place);

const { seen } = defineKeys({ prefix: null }, { seen: secret<Date>({ keepTypes: true }) }).bind(place.client);
expectTypeOf(await seen.get()).toEqualTypeOf<Date | null>();
// @ts-expect-error: having no prefix must be asked for
defineKeys({}, {});
