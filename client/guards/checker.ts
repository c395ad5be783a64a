// Sending one event to a policy.

import { execute } from "../commands/define.js";
import { type EventOptions, policies, type Verdict } from "../commands/policies.js";
import type { RuleId } from "../commands/rules.js";
import type { SendOptions } from "../connections/link.js";
import type { JsonInput } from "../core/json.js";
import type { Guard } from "./guard.js";

export interface EventCheck extends EventOptions {
  dryRun?: boolean;
  withValues?: boolean;
}

export class Checker {
  constructor(
    private readonly guard: Guard,
    private readonly policy: RuleId,
    /** `refresh` is the milliseconds for which a fetched policy is used. */
    readonly settings: { refresh: number },
  ) {}

  /** One attempt, which records the event at most once. */
  check(input: JsonInput, options: EventCheck, sending: SendOptions): Promise<Verdict> {
    return execute(this.guard.link, policies.check, [this.policy, input, options], sending);
  }
}
