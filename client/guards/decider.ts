import { execute } from "../commands/define.js";
import { type Bindings, type RuleId, type RuleSource, rules } from "../commands/rules.js";
import type { Link, SendOptions } from "../connections/link.js";
import { type Duration, milliseconds } from "../core/duration.js";
import { DecryptionError } from "../core/errors.js";
import type { JsonInput } from "../core/json.js";
import { Refreshing } from "../core/refreshing.js";
import { Guard, type GuardOptions, type Unavailable } from "./guard.js";

export interface DeciderOptions<Result> extends GuardOptions {
  rule: RuleId;
  /** Whether to fetch the rule and send it with each decision. By default, only on a cluster. */
  inline?: boolean;
  /** How often a fetched rule is fetched again. The default is 10 s. */
  refresh?: Duration;
  /** By default only `true` allows. */
  allows?(result: Result): boolean;
}

export type Decision<Result> = { status: "allowed" | "denied"; allowed: boolean; result: Result } | Unavailable;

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

export function createDecider<Input extends JsonInput = JsonInput, Result = unknown>(
  options: DeciderOptions<Result>,
): Decider<Input, Result> {
  const guard = new Guard(options);
  const { link } = guard;
  const { rule, inline = link.isCluster, refresh = "10s", allows = (result) => result === true } = options;
  const every = milliseconds(refresh, "refresh");
  const fetched = new Refreshing(() => guard.timed((sending) => fetchRule(link, rule, sending)), every, Infinity);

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
        const allowed = allows(result);
        return { status: allowed ? "allowed" : "denied", allowed, result };
      }),
  };
}
