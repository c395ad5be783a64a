import { execute } from "../commands/define.js";
import { type Bindings, type RuleId, type RuleSource, rules } from "../commands/rules.js";
import { type Duration, milliseconds } from "../core/duration.js";
import type { JsonInput } from "../core/json.js";
import { optionCheck } from "../core/options.js";
import { FetchedRule, fetchRule } from "./fetched-rule.js";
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

const checkOptions = optionCheck<DeciderOptions<unknown>>("createDecider", {
  client: true,
  whenUnavailable: true,
  deadline: true,
  rule: true,
  inline: true,
  refresh: true,
  allows: true,
});

export type Decision<Result> = { status: "allowed" | "denied"; allowed: boolean; result: Result } | Unavailable;

export interface Decider<Input, Result> {
  decide(input: Input, bindings?: Bindings): Promise<Decision<Result>>;
}

export function createDecider<Input extends JsonInput = JsonInput, Result = unknown>(
  options: DeciderOptions<Result>,
): Decider<Input, Result> {
  checkOptions(options);
  const guard = new Guard(options);
  const { link } = guard;
  const { rule, inline = link.isCluster, refresh = "10s", allows = (result) => result === true } = options;
  const fetched = new FetchedRule(
    guard,
    (sending) => fetchRule(link, rule, sending),
    milliseconds(refresh, "refresh"),
    link.isCluster,
  );

  return {
    decide: (input, bindings) =>
      guard.attempt(async (sending) => {
        const ask = (source: RuleId | RuleSource): Promise<unknown> =>
          execute(link, rules.decide, [source, input, bindings], sending);
        const result = (await (inline ? fetched.use(ask, sending) : ask(rule))) as Result;
        // Redis has answered, so however long `allows` takes is no outage.
        sending.watch.end();
        // A promise is truthy, so one that was not awaited would allow everything.
        const allowed = await allows(result);
        return { status: allowed ? "allowed" : "denied", allowed, result };
      }),
  };
}
