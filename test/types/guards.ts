// Compiled, never run: each marked line must be refused.
// biome-ignore-all lint/suspicious/noThenProperty: it is a member of the policy language, and never a function

import { createClient } from "redis";
import { createGuard, definePolicy, modules, type PolicyDocument, type PolicyGuard, type TermsOf } from "redis-weir";
import { expectTypeOf } from "vitest";

const client = createClient({ modules });
const definition = definePolicy({
  policy: 1,
  input: { user: "caseless", ip: "ip", amount: "number?", at: "timestamp?", tags: "list?" },
  subjects: {
    user: {
      by: "user",
      track: {
        tries: { count: true, within: "15min", keep: ["allow"], reset_on: "success" },
        spent: { sum: "input.amount", each: "day", on: ["pay", "tip"], undo_on: "refund" },
        seen: { last: "input.ip", within: "1d" },
      },
      marks: { locked: { for: ["1min", "24h"] } },
    },
    ip: { by: "ip" },
  },
  rules: [
    { name: "guessing", if: "user.tries > 5", then: "deny", mark: "user.locked" },
    { name: "odd", if: "user.locked", then: "challenge", on: "transfer" },
    { name: "stricter", if: "user.tries > 3", then: "ban", shadow: true },
  ],
  default: "allow",
});
const login = createGuard({ client, policy: "login", definition, whenUnavailable: "later" });
const ada = { user: "ada", ip: "::1" };

await client.rules.put("login", definition, { dialect: "policy" });
await login.put({ confidential: true });
const verdict = await login.check({ ...ada, amount: null, at: new Date(), tags: ["a"] }, { event: "success", id: "1" });
expectTypeOf(verdict.action).toEqualTypeOf<"allow" | "deny" | "challenge" | "later">();
expectTypeOf(verdict.rule).toEqualTypeOf<"guessing" | "odd" | null>();
expectTypeOf(verdict.shadows).toEqualTypeOf<"stricter"[]>();
expectTypeOf<TermsOf<typeof definition>["event"]>().toEqualTypeOf<
  "check" | "success" | "pay" | "tip" | "refund" | "transfer"
>();
expectTypeOf(await login.show("user", "ada")).toEqualTypeOf<{ tries: number; spent: number; locked: boolean }>();
await login.mark("user", "ada", "locked", "1h");
await login.forget("ip", "::1");
login satisfies Pick<PolicyGuard, "check">;

// @ts-expect-error: a field is missing
login.check({ user: "ada" });
// @ts-expect-error: it may not be undefined
login.check({ user: "ada", ip: undefined });
// @ts-expect-error: numeric text is not a number
login.check({ ...ada, amount: "5" });
// @ts-expect-error: no such field
login.check({ user: "ada", ip: "::1", amuont: 5 });
// @ts-expect-error: no such event
login.check(ada, { event: "sucess" });
// @ts-expect-error: no such option
login.check(ada, { dryrun: true });
// @ts-expect-error: only a shadow rule has that action
verdict.action === "ban";
// @ts-expect-error: no such subject
login.show("card", "1");
// @ts-expect-error: no such subject
login.forget("card", "1");
// @ts-expect-error: no such mark
login.mark("user", "ada", "banned", "1h");
// @ts-expect-error: the mark is another subject's
login.mark("ip", "::1", "locked", "1h");
// @ts-expect-error: no action for an outage
createGuard({ client, policy: "login" });
// @ts-expect-error: the name is missing
createGuard({ client, policy: definition, whenUnavailable: "deny" });
// @ts-expect-error: no such type
definePolicy({ policy: 1, input: { user: "text" }, default: "allow" });
// @ts-expect-error: no default
definePolicy({ policy: 1 });

const bare = definePolicy({ policy: 1, default: "allow" });
const least = createGuard({ client, policy: "bare", definition: bare, whenUnavailable: "allow" });
expectTypeOf((await least.check({})).action).toEqualTypeOf<"allow">();
// @ts-expect-error: it has no subjects
least.forget("user", "ada");

for (const untyped of [
  createGuard({ client, policy: "login", whenUnavailable: "deny" }),
  createGuard({ client, policy: "login", definition: definition as PolicyDocument, whenUnavailable: "deny" }),
]) {
  untyped satisfies PolicyGuard;
  const { action, rule, shadows } = await untyped.check('{"any":1}', { event: "any" });
  expectTypeOf({ action, rule, shadows }).toEqualTypeOf<{ action: string; rule: string | null; shadows: string[] }>();
  expectTypeOf(await untyped.show("any", 1)).toEqualTypeOf<Record<string, number | boolean>>();
  await untyped.mark("any", ["a", 1], "any", 0);
}
