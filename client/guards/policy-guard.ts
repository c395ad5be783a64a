// This file makes a guard of a policy that is stored in Redis.

import { objectOf } from "../commands/checked.js";
import type { RuleId } from "../commands/rules.js";
import { DeadlineRunner } from "../connections/deadline-runner.js";
import { Link } from "../connections/link.js";
import { unlessFull, type Watched } from "../connections/watch.js";
import type { Duration } from "../core/duration.js";
import { optionCheck } from "../core/options.js";
import type { PolicyDocument } from "../core/policy-types.js";
import { storedPolicy } from "../policy/backends.js";
import type { OutageAction, TermsOf } from "./definition.js";
import { guardOver, type PolicyGuard, type WithAction } from "./guard.js";
import type { GuardOptions } from "./outage.js";

export type { GuardCheckOptions, GuardVerdict, PolicyGuard } from "./guard.js";

/** These are the options of `createGuard`. */
export interface PolicyGuardOptions<Definition extends PolicyDocument = PolicyDocument, Action extends string = string>
  extends Omit<GuardOptions, "whenUnavailable"> {
  /** This is the name that the policy is stored under. */
  policy: RuleId;
  /** This is what `definePolicy` gave. It types the guard, and judges input in an outage. The stored policy is what decides. */
  definition?: Definition;
  /** This is the action during an outage: one of the policy's, or a word of your own. There is no default. */
  whenUnavailable: Action;
  /** On a cluster, this sets how old the fetched policy may be while Redis answers. The default is 10 s. */
  refresh?: Duration;
}

const checkOptions = optionCheck<PolicyGuardOptions>("createGuard", {
  client: true,
  whenUnavailable: true,
  deadline: true,
  policy: true,
  definition: true,
  refresh: true,
});

/** These are the same options, with the definition as the YAML or JSON of a policy's file. */
type WithText<Action extends string> = Omit<PolicyGuardOptions<never, Action>, "definition"> & { definition: string };

export function createGuard<
  Definition extends PolicyDocument = PolicyDocument,
  const Action extends string = OutageAction<Definition>,
>(
  options: PolicyGuardOptions<Definition, Action> | WithText<Action>,
): PolicyGuard<WithAction<TermsOf<Definition>, Action>>;
export function createGuard(options: PolicyGuardOptions | WithText<string>): PolicyGuard {
  checkOptions(options);
  const { client, policy, definition, whenUnavailable, deadline, refresh } = objectOf(options, "the options");
  const runner = new DeadlineRunner(new Link(client), deadline);
  const operations = storedPolicy(runner, policy, refresh);
  return guardOver<Watched>(
    {
      operations,
      put: (source, how) =>
        operations.put(source, how).catch((error) => {
          throw unlessFull(error);
        }),
      timed: (work, size) => runner.timed(work, size),
    },
    { policy, definition, whenUnavailable },
  );
}
