import { execute } from "../commands/define.js";
import { type Bindings, type RuleId, type RuleSource, rules } from "../commands/rules.js";
import { DeadlineRunner } from "../connections/deadline-runner.js";
import { Link, type SendOptions } from "../connections/link.js";
import { type Duration, milliseconds } from "../core/duration.js";
import type { JsonInput } from "../core/json.js";
import { optionCheck } from "../core/options.js";
import { FetchedRule } from "../policy/fetched-rule.js";
import { answeringOutages, type GuardOptions, type Unavailable } from "./outage.js";

/** These are the options of `createDecider`. */
export interface DeciderOptions<Result> extends GuardOptions {
  rule: RuleId;
  /** Says whether to fetch the rule and send it with each decision. By default it does so only on a cluster. */
  inline?: boolean;
  /** Sets how old a fetched rule may be while Redis answers. The default is 10 s. */
  refresh?: Duration;
  /** Says whether a result allows the request. By default only `true` allows. */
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

/** This is a rule's result, or the answer in an outage. */
export type Decision<Result> = { status: "allowed" | "denied"; allowed: boolean; result: Result } | Unavailable;

/** Runs one stored rule under a deadline. */
export interface Decider<Input, Result> {
  decide(input: Input, bindings?: Bindings): Promise<Decision<Result>>;
}

async function fetchRule(link: Link, id: RuleId, sending: SendOptions): Promise<RuleSource> {
  for (;;) {
    const info = () => execute(link, rules.info, [id], sending);
    // The text must belong with the dialect, and a PUT may come between them.
    const [before, inline, { version, dialect, strict }] = await Promise.all([
      info(),
      execute(link, rules.get, [id], sending),
      info(),
    ]);
    if (before.version === version) return { inline, dialect, strict };
  }
}

/** Makes a decider for a stored rule. */
export function createDecider<Input extends JsonInput = JsonInput, Result = unknown>(
  options: DeciderOptions<Result>,
): Decider<Input, Result> {
  checkOptions(options);
  const link = new Link(options.client);
  const runner = new DeadlineRunner(link, options.deadline);
  const attempt = answeringOutages(runner, options.whenUnavailable);
  const { rule, inline = link.isCluster, refresh = "10s", allows = (result) => result === true } = options;
  const fetched = new FetchedRule(
    runner,
    (sending) => fetchRule(link, rule, sending),
    milliseconds(refresh, "refresh"),
    link.isCluster,
  );

  return {
    decide: (input, bindings) =>
      attempt(async (sending) => {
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
