// A stored policy as an application uses it: an event goes in, and a verdict comes out, even in an outage.

import type { Verdict } from "../commands/policies.js";
import type { RuleId } from "../commands/rules.js";
import { type Duration, milliseconds } from "../core/duration.js";
import { UnavailableError, ValidationError } from "../core/errors.js";
import type { JsonInput } from "../core/json.js";
import { Checker, type EventCheck } from "./checker.js";
import { Guard, type GuardOptions } from "./guard.js";

export interface PolicyGuardOptions extends Omit<GuardOptions, "whenUnavailable"> {
  /** The name that the policy is stored under. */
  policy: RuleId;
  /** The action during an outage. There is no default. */
  whenUnavailable: string;
  /** On a cluster, how old the fetched policy may be while Redis answers. The default is 10 s. */
  refresh?: Duration;
}

export type GuardCheckOptions = EventCheck;

export interface GuardVerdict extends Verdict {
  /** Redis gave no verdict, so the action is `whenUnavailable`. The event may have been recorded, but only once. */
  unavailable: boolean;
}

export interface PolicyGuard {
  check(input: JsonInput, options?: GuardCheckOptions): Promise<GuardVerdict>;
}

export function createGuard(options: PolicyGuardOptions): PolicyGuard {
  const { client, policy, whenUnavailable, deadline, refresh = "10s" } = options;
  const guard = new Guard({ client, deadline, whenUnavailable: "deny" });
  if (typeof whenUnavailable !== "string" || !whenUnavailable)
    throw new ValidationError('whenUnavailable must be an action, such as "allow" or "deny"');
  const checker = new Checker(guard, policy, { refresh: milliseconds(refresh, "refresh") });

  return {
    async check(input, how = {}) {
      try {
        return { ...(await guard.timed((sending) => checker.check(input, how, sending))), unavailable: false };
      } catch (error) {
        if (!(error instanceof UnavailableError)) throw error;
        return { action: whenUnavailable, rule: null, retryAfter: 0, shadows: [], unavailable: true };
      }
    },
  };
}
