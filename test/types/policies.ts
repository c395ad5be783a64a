// Compiled, never run: each marked line must be refused.

import { createClient } from "redis";
import { modules, type PolicyDocument, type PolicyFeature, type Verdict } from "redis-weir";
import { expectTypeOf } from "vitest";

const { rules } = createClient({ modules });
const track = (feature: PolicyFeature): PolicyDocument => ({
  policy: 1,
  input: { user: "caseless", amount: "number?" },
  subjects: { user: { by: "user", track: { feature }, marks: { locked: { for: ["1min", "24h"] } } } },
  default: "allow",
});

await rules.put("p", track({ count: true, within: "15min", keep: ["allow"] }), { dialect: "policy" });
track({ sum: "input.amount", each: "day", zone: "Europe/Oslo", undo_on: "refund" });
track({ count: true, drains: "0.5/s" });
track({ distinct: "input.amount", within: "1h", cap: 8 });
expectTypeOf(await rules.check("p", { user: "ada" }, { event: "success" })).toEqualTypeOf<Verdict>();
expectTypeOf(await rules.forget("p", "user", "ada")).toEqualTypeOf<boolean>();
// @ts-expect-error: no horizon
track({ count: true });
// @ts-expect-error: two kinds
track({ count: true, sum: 1, within: "1h" });
// @ts-expect-error: only for count and sum
track({ distinct: "input.user", each: "day" });
// @ts-expect-error: no such unit
track({ count: true, within: "1w" });
// @ts-expect-error: no such option
rules.check("p", {}, { dryrun: true });
// @ts-expect-error: no duration
rules.mark("p", "user", "ada", "locked");
