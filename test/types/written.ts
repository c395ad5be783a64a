// Compiled, never run: each marked line must be refused. types.test.ts has `weir policy types` write the imported files.

import { createClient } from "redis";
import {
  createGuard,
  definePolicy,
  guardMiddleware,
  type PolicyDocument,
  type PolicyGuard,
  type TermsOf,
} from "redis-weir";
import { createMemoryGuard, type Outcome, Policy, type Verdict } from "redis-weir/engine";
import { expectTypeOf } from "vitest";
import type { LoginPolicy } from "../../build/doc-examples/login.types.js";
import type { _2OddPolicy } from "../../build/doc-examples/odd.types.js";

declare const text: string;
const settings = { client: createClient(), policy: "login" };
const definition: LoginPolicy = JSON.parse(text);
const ada = { user: "ada", ip: "::1" };

const byName = createGuard<LoginPolicy>({ ...settings, whenUnavailable: "deny" });
type Login = typeof byName;
expectTypeOf(createGuard({ ...settings, definition, whenUnavailable: "deny" })).toExtend<Login>();
expectTypeOf(createGuard<LoginPolicy>({ ...settings, definition: text, whenUnavailable: "deny" })).toExtend<Login>();

for (const guard of [byName, createMemoryGuard({ definition }), createMemoryGuard<LoginPolicy>({ definition: text })]) {
  const verdict = await guard.check(ada, { event: "success" });
  expectTypeOf(verdict.action).toEqualTypeOf<"allow" | "deny">();
  expectTypeOf(verdict.rule).toEqualTypeOf<"locked" | "guessing" | "stuffing" | null>();
  expectTypeOf(verdict.shadows).toEqualTypeOf<"stricter"[]>();
  expectTypeOf(await guard.show("user", "ada")).toEqualTypeOf<{ tries: number; locked: boolean }>();
  guardMiddleware(guard, { input: () => ada, pass: ["allow"] });
  // @ts-expect-error: no such field
  guard.check({ usr: 5 });
  // @ts-expect-error: no such event
  guard.check(ada, { event: "sucess" });
  // @ts-expect-error: no such action
  verdict.action === "alow";
  // @ts-expect-error: the mark is another subject's
  guard.mark("ip", "::1", "locked", "1h");
}
// @ts-expect-error: a word of one's own must be declared
createGuard<LoginPolicy>({ ...settings, whenUnavailable: "later" });
const later = createGuard<LoginPolicy, "later">({ ...settings, whenUnavailable: "later" });
expectTypeOf((await later.check(ada)).action).toEqualTypeOf<"allow" | "deny" | "later">();

for (const policy of [new Policy(definition), new Policy<LoginPolicy>(text)]) {
  expectTypeOf(policy.check(ada, { event: "success" }).action).toEqualTypeOf<"allow" | "deny">();
  policy satisfies Policy;
  // @ts-expect-error: no such field
  policy.check({ nonsense: 1 });
  // @ts-expect-error: no such event
  policy.checkAll([{ input: ada, event: "sucess" }]);
  // @ts-expect-error: no such subject
  policy.show("usr", "ada");
}

expectTypeOf<TermsOf<_2OddPolicy>["action"]>().toEqualTypeOf<"allow" | '"}>;\\*/\u2028é'>();
expectTypeOf<TermsOf<_2OddPolicy>["rule"]>().toEqualTypeOf<"new">();
expectTypeOf<TermsOf<_2OddPolicy>["shadow"]>().toBeNever();
({}) satisfies TermsOf<_2OddPolicy>["input"];
// @ts-expect-error: the field is a number
({ new: "1" }) satisfies TermsOf<_2OddPolicy>["input"];

// A constant types a guard in memory as it does any other.
const constant = definePolicy({ policy: 1, input: { user: "string" }, default: "allow" });
const real = createGuard({ ...settings, definition: constant, whenUnavailable: "later" });
const memory = createMemoryGuard({ definition: constant, whenUnavailable: "later" });
expectTypeOf(memory.check).toEqualTypeOf(real.check);
memory satisfies typeof real;
createMemoryGuard({ definition: text }) satisfies PolicyGuard;

// What compiled before there were such types still does.
let loose = new Policy(constant);
loose.check({ nonsense: 1 }, { event: text }) satisfies Verdict;
loose = new Policy(text);
new Policy(JSON.parse(text)).checkAll([{ input: text }]) satisfies Outcome[];
createGuard<typeof constant>({ ...settings, whenUnavailable: "later" });
(await createGuard({ ...settings, definition: JSON.parse(text), whenUnavailable: "x" }).check(ada)).shadows.map(
  (name) => name,
);
export async function wrap<Given extends PolicyDocument>(
  given: Given,
  input: TermsOf<Given>["input"],
): Promise<string> {
  const guard = createGuard({ ...settings, definition: given, whenUnavailable: "deny" });
  return (await guard.check(input, { event: "check" })).action;
}
