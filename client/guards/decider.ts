import { execute } from "../commands/define.js";
import { type Bindings, type RuleId, rules } from "../commands/rules.js";
import { type Duration, milliseconds } from "../core/duration.js";
import { DecryptionError } from "../core/errors.js";
import type { JsonInput } from "../core/json.js";
import { FetchedRule } from "./fetched-rule.js";
import { Guard, type GuardOptions, type Unavailable } from "./guard.js";

export interface DeciderOptions<Result> extends GuardOptions {
  rule: RuleId;
  /** Whether to fetch the rule and send it with each decision. By default, only on a cluster. */
  inline?: boolean;
  /** How old a fetched rule may be while Redis answers. The default is 10 s. */
  refresh?: Duration;
  /** By default only `true` allows. */
  allows?(result: Result): boolean;
}

export type Decision<Result> = { status: "allowed" | "denied"; allowed: boolean; result: Result } | Unavailable;

export interface Decider<Input, Result> {
  decide(input: Input, bindings?: Bindings): Promise<Decision<Result>>;
}

export function createDecider<Input extends JsonInput = JsonInput, Result = unknown>(
  options: DeciderOptions<Result>,
): Decider<Input, Result> {
  const guard = new Guard(options);
  const { link } = guard;
  const { rule, inline = link.isCluster, refresh = "10s", allows = (result) => result === true } = options;
  const fetched = new FetchedRule(guard, rule, milliseconds(refresh, "refresh"));

  return {
    decide: (input, bindings) =>
      guard.attempt(async (sending) => {
        const ask = async (): Promise<unknown> =>
          execute(link, rules.decide, [inline ? await fetched.get() : rule, input, bindings], sending);
        const result = (await ask().catch((error) => {
          if (!inline || !(error instanceof DecryptionError) || !error.message.includes("decrypt the rule"))
            throw error;
          // Its key has been retired since it was fetched. A refused decision has counted nothing.
          fetched.forget();
          return ask();
        })) as Result;
        // A promise is truthy, so one that was not awaited would allow everything.
        const allowed = await allows(result);
        return { status: allowed ? "allowed" : "denied", allowed, result };
      }),
  };
}
