// A guard is a policy as an application uses it: an event goes in, and a verdict comes out, even in an outage. This file has
// all of that but where the policy is.

import { setTimeout as sleep } from "node:timers/promises";
import type { RuleId } from "../commands/rules.js";
import type { SubjectId } from "../commands/subject-arguments.js";
import type { SendOptions } from "../connections/link.js";
import type { Duration } from "../core/duration.js";
import { UnavailableError, ValidationError } from "../core/errors.js";
import { encodeInput, type JsonInput } from "../core/json.js";
import type { PolicyDocument } from "../core/policy-types.js";
import type { Verdict } from "../core/verdict.js";
import type {
  EventCheck,
  OnLoss,
  PolicyOperations,
  PolicyPutOptions,
  SubjectOperations,
} from "../policy/operations.js";
import type { PolicyTerms } from "./definition.js";
import { Report } from "./diagnostics.js";
import { checkedOptions, InputValidator } from "./input-validator.js";

/** These are the milliseconds between attempts, which double from the first to the second. */
const FIRST_PAUSE = 5;
const LONGEST_PAUSE = 200;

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

/** Adds the action of an outage to those of a policy. */
export type WithAction<Terms extends PolicyTerms, Action extends string> = {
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

/** These are the options that every guard has. */
interface GuardSettings {
  policy: RuleId;
  definition: PolicyDocument | string | undefined;
  whenUnavailable: string;
}

/** This is where a guard's policy is. */
interface GuardBackend<Sending extends SendOptions> {
  operations: SubjectOperations<Sending>;
  put: PolicyOperations["put"];
  /** Runs a call under the guard's deadline. `size` is that of the event's input. */
  timed<T>(work: (sending: Sending) => Promise<T>, size?: number): Promise<T>;
}

export function guardOver<Sending extends SendOptions>(
  { operations, put, timed }: GuardBackend<Sending>,
  { policy, definition, whenUnavailable }: GuardSettings,
): PolicyGuard {
  if (!(typeof policy === "string" && policy) && typeof policy !== "bigint" && !Number.isSafeInteger(policy))
    throw new ValidationError("policy must be the name that it is stored under; give a document as definition");
  if (typeof whenUnavailable !== "string" || !/^\S+$/.test(whenUnavailable))
    throw new ValidationError('whenUnavailable must be an action, such as "allow" or "deny"');
  const validator = new InputValidator(definition);
  const name = `${policy}`;

  async function decide(input: JsonInput, how: EventCheck, report: Report | undefined): Promise<GuardVerdict> {
    const mayRepeat = how.id !== undefined || how.dryRun;
    const { text } = encodeInput(input, "the input");
    const onLoss: OnLoss = (error, lost) => report?.loss(error, lost);
    try {
      const verdict = await timed((sending) => {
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
    show: (subject, id) => timed((sending) => operations.show(subject, id, sending)),
    async mark(subject, id, mark, duration) {
      await timed((sending) => operations.mark(subject, id, mark, duration, sending));
    },
    forget: async (subject, id) => (await timed((sending) => operations.forget(subject, id, sending))).found,
    async put(how) {
      if (!definition) throw new ValidationError("put needs a guard that was given a definition");
      await put(definition, how);
    },
  };
}
