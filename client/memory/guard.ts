// This file makes a guard of a policy that runs in this process.

import { objectOf, refuse } from "../commands/checked.js";
import type { SubjectId } from "../commands/subject-arguments.js";
import type { SendOptions } from "../connections/link.js";
import { within } from "../core/deadline.js";
import { type Duration, LONGEST_TIMER, milliseconds } from "../core/duration.js";
import { ValidationError } from "../core/errors.js";
import type { JsonInput } from "../core/json.js";
import { optionCheck } from "../core/options.js";
import type { PolicyDocument } from "../core/policy-types.js";
import { Policy, type Time } from "../engine/index.js";
import type { PolicyTerms, TermsOf } from "../guards/definition.js";
import { guardOver, type PolicyGuard, type WithAction } from "../guards/guard.js";
import { EmbeddedPolicy } from "../policy/embedded.js";
import type { PolicyPutOptions } from "../policy/operations.js";

const MAX_KEYS = 250_000;

/** These are the options of `createMemoryGuard`. */
export interface MemoryGuardOptions<
  Definition extends PolicyDocument = PolicyDocument,
  Action extends string = string,
> {
  /** This is what `definePolicy` gave, or the YAML or JSON of a policy's file. */
  definition: Definition | string;
  /** Gives the time of each call. The default is the system's clock. */
  now?: () => Time;
  /** This is the action during an outage, which cannot be staged without it. */
  whenUnavailable?: Action;
  /** Sets how long an event with an `id` is tried again in an outage, by the system's clock. The default is 250 ms. */
  deadline?: Duration;
  /** This is the policy's name in diagnostics. The default is `memory`. */
  policy?: string | number;
  /** With this many subjects, secrets and IDs, `check` throws a LimitError until some expire. The default is 250,000. */
  maxKeys?: number;
}

const checkOptions = optionCheck<MemoryGuardOptions>("createMemoryGuard", {
  definition: true,
  now: true,
  whenUnavailable: true,
  deadline: true,
  policy: true,
  maxKeys: true,
});

/** This is a guard, with methods for what would otherwise be done to its server. */
export interface MemoryGuard<Terms extends PolicyTerms = PolicyTerms> extends PolicyGuard<Terms> {
  /** Makes the guard act as if Redis were away. What it has recorded is kept. */
  startOutage(): void;
  endOutage(): void;
  /** Stores another policy, as `weir policy push` would. The subjects keep their state, and the guard its `definition`. */
  push(definition: PolicyDocument | string, options?: PolicyPutOptions): Promise<void>;
  /** Sets a secret. A string is what CRYPTO.SET would be given, and anything else is written as JSON. Null removes the secret. */
  setSecret(subject: keyof Terms["subjects"] & string, id: SubjectId, name: string, value: JsonInput): void;
}

export function createMemoryGuard<
  Definition extends PolicyDocument = PolicyDocument,
  const Action extends string = TermsOf<Definition>["action"],
>(options: MemoryGuardOptions<Definition, Action>): MemoryGuard<WithAction<TermsOf<Definition>, Action>>;
export function createMemoryGuard(options: MemoryGuardOptions): MemoryGuard {
  checkOptions(options);
  const { definition, whenUnavailable, policy = "memory" } = objectOf(options, "the options");
  const { now = () => Date.now(), maxKeys = MAX_KEYS } = options;
  const deadline = milliseconds(options.deadline ?? 250, "deadline", 1, LONGEST_TIMER);
  if (!definition) refuse("definition", "a policy, or the text of its file", definition);
  if (typeof now !== "function") refuse("now", "a function that gives the time", now);
  if (!Number.isSafeInteger(maxKeys) || maxKeys < 1)
    throw new ValidationError("maxKeys must be a whole number of at least 1");
  const engine = new Policy(definition);
  const operations = new EmbeddedPolicy(engine, { name: `${policy}`, now, maxKeys });
  const put: MemoryGuard["push"] = (source, how) => operations.put(source, how);

  /** The engine answers at once, so only an outage needs a timer. */
  function timed<T>(work: (sending: SendOptions) => Promise<T>): Promise<T> {
    if (!operations.isAway) return work({});
    const late = new AbortController();
    return within(deadline, work({ abortSignal: late.signal }), () => late.abort());
  }

  return {
    // With no action there is no outage, so this one is never given.
    ...guardOver({ operations, put, timed }, { policy, definition, whenUnavailable: whenUnavailable ?? "deny" }),
    startOutage() {
      if (!whenUnavailable) throw new ValidationError("an outage needs a guard that was given whenUnavailable");
      operations.isAway = true;
    },
    endOutage() {
      operations.isAway = false;
    },
    push: put,
    setSecret: (subject, id, name, value) => engine.setSecret(subject, id, name, value),
  };
}
