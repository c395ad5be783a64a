// A guard is a stored policy as an application uses it: an event goes in, and a verdict comes out, even in an outage.

import { setTimeout as sleep } from "node:timers/promises";
import { objectOf } from "../commands/checked.js";
import type { RuleId } from "../commands/rules.js";
import type { SubjectId } from "../commands/subject-arguments.js";
import { DeadlineRunner } from "../connections/deadline-runner.js";
import { Link, type SendOptions } from "../connections/link.js";
import { unlessFull } from "../connections/watch.js";
import type { Duration } from "../core/duration.js";
import { UnavailableError, ValidationError } from "../core/errors.js";
import { encodeInput, type JsonInput } from "../core/json.js";
import { optionCheck } from "../core/options.js";
import type { PolicyDocument } from "../core/policy-types.js";
import type { Verdict } from "../core/verdict.js";
import { storedPolicy } from "../policy/backends.js";
import type { EventCheck, OnLoss, PolicyPutOptions } from "../policy/operations.js";
import type { PolicyTerms, TermsOf } from "./definition.js";
import { Report } from "./diagnostics.js";
import { checkedOptions, InputValidator } from "./input-validator.js";
import type { GuardOptions } from "./outage.js";

/** These are the milliseconds between attempts, which double from the first to the second. */
const FIRST_PAUSE = 5;
const LONGEST_PAUSE = 200;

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

/** These are the options of one event, typed by the policy's events. */
export interface GuardCheckOptions<Event extends string = string> extends EventCheck {
  event?: Event;
}

/** This is a policy's verdict, or the one that stands in for it in an outage. */
export interface GuardVerdict<Terms extends PolicyTerms = PolicyTerms> extends Verdict {
  action: Terms["action"];
  rule: Terms["rule"] | null;
  shadows: Terms["shadow"][];
  /** Says that Redis gave no verdict, so the action is `whenUnavailable`. The event may have been recorded, but only once. */
  unavailable: boolean;
}

/** This is what `createGuard` returns. */
export interface PolicyGuard<Terms extends PolicyTerms = PolicyTerms> {
  /** Decides an event. Anything but an outage throws. With an `id`, it tries again until the deadline. */
  check(input: Terms["input"], options?: GuardCheckOptions<Terms["event"]>): Promise<GuardVerdict<Terms>>;
  /** Returns a subject's counts, sums, distinct counts and marks. */
  show<Name extends keyof Terms["subjects"] & string>(
    subject: Name,
    id: SubjectId,
  ): Promise<Terms["subjects"][Name]["shown"]>;
  /** Sets a mark for a time. A duration of 0 lifts it. */
  mark<Name extends keyof Terms["subjects"] & string>(
    subject: Name,
    id: SubjectId,
    mark: Terms["subjects"][Name]["mark"],
    duration: Duration,
  ): Promise<void>;
  /** Resolves to whether anything was known. */
  forget(subject: keyof Terms["subjects"] & string, id: SubjectId): Promise<boolean>;
  /** Stores `definition` under the policy's name. It has no deadline. */
  put(options?: PolicyPutOptions): Promise<void>;
}

type WithAction<Terms extends PolicyTerms, Action extends string> = {
  [Name in keyof PolicyTerms]: Name extends "action" ? Terms["action"] | Action : Terms[Name];
};

/** Tries again after each outage, until the deadline's signal fires. */
async function persist<T>(attempt: () => Promise<T>, { abortSignal }: SendOptions): Promise<T> {
  for (let pause = FIRST_PAUSE; ; pause = Math.min(2 * pause, LONGEST_PAUSE)) {
    try {
      return await attempt();
    } catch (error) {
      if (!(error instanceof UnavailableError)) throw error;
    }
    await sleep(pause * (1 - Math.random() / 2), undefined, { signal: abortSignal });
  }
}

export function createGuard<Definition extends PolicyDocument = PolicyDocument, const Action extends string = string>(
  options: PolicyGuardOptions<Definition, Action>,
): PolicyGuard<WithAction<TermsOf<Definition>, Action>>;
export function createGuard(options: PolicyGuardOptions): PolicyGuard {
  checkOptions(options);
  const { client, policy, definition, whenUnavailable, deadline, refresh } = objectOf(options, "the options");
  const runner = new DeadlineRunner(new Link(client), deadline);
  if (!(typeof policy === "string" && policy) && typeof policy !== "bigint" && !Number.isSafeInteger(policy))
    throw new ValidationError("policy must be the name that it is stored under; give a document as definition");
  if (typeof whenUnavailable !== "string" || !/^\S+$/.test(whenUnavailable))
    throw new ValidationError('whenUnavailable must be an action, such as "allow" or "deny"');
  const validator = new InputValidator(definition);
  const operations = storedPolicy(runner, policy, refresh);
  const name = `${policy}`;

  async function decide(input: JsonInput, how: EventCheck, report: Report | undefined): Promise<GuardVerdict> {
    const mayRepeat = how.id !== undefined || how.dryRun;
    const { text } = encodeInput(input, "the input");
    const onLoss: OnLoss = (error, lost) => report?.loss(error, lost);
    try {
      const verdict = await runner.timed((sending) => {
        const attempt = (): Promise<Verdict> => operations.check(text, how, { sending, onLoss });
        return mayRepeat ? persist(attempt, sending) : attempt();
      }, text.length);
      return { ...verdict, unavailable: false };
    } catch (error) {
      if (!(error instanceof UnavailableError)) throw error;
      validator.inspect(text, how.event);
      report?.outage(error);
      return { action: whenUnavailable, rule: null, retryAfter: 0, shadows: [], unavailable: true };
    }
  }

  return {
    async check(input, given) {
      const report = Report.start(name);
      try {
        const how = given === undefined ? {} : checkedOptions(given);
        const verdict = await decide(input, how, report);
        report?.verdict(verdict, how);
        return verdict;
      } catch (error) {
        report?.error(error);
        throw error;
      }
    },
    show: (subject, id) => runner.timed((sending) => operations.show(subject, id, sending)),
    async mark(subject, id, mark, duration) {
      await runner.timed((sending) => operations.mark(subject, id, mark, duration, sending));
    },
    forget: async (subject, id) => (await runner.timed((sending) => operations.forget(subject, id, sending))).found,
    async put(how) {
      if (!definition) throw new ValidationError("put needs a guard that was given a definition");
      await operations.put(definition, how).catch((error) => {
        throw unlessFull(error);
      });
    },
  };
}
