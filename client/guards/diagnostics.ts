// This file holds what guards tell `node:diagnostics_channel`. No message holds an input, a value or an ID, nor an error's text, which
// may name a subject's key.

import { channel } from "node:diagnostics_channel";
import type { Verdict } from "../commands/policies.js";
import { WeirError } from "../core/errors.js";
import type { EventCheck, Loss } from "../policy/operations.js";

interface Message {
  /** This is the policy's name, as it was given to `createGuard`. */
  policy: string;
  /** Counts the milliseconds from the call of `check` to its end, retries included. */
  duration: number;
}

/** This is published on `weir:guard:verdict`, for each verdict, also in an outage. */
export interface GuardVerdictMessage extends Message, Pick<Verdict, "action" | "rule" | "shadows"> {
  event: string;
  dryRun: boolean;
  unavailable: boolean;
}

/** This is published on `weir:guard:outage`, before the verdict that `whenUnavailable` gave. */
export interface GuardOutageMessage extends Message {
  /** This is what the connection or the server said. */
  reason: string;
}

/** This is published on `weir:guard:error`, when `check` throws, or gives a verdict that a cluster could not wholly record. */
export interface GuardErrorMessage extends Message {
  code: string;
  /** It is there only if the verdict was given, and says what may be missing. */
  lost?: Loss;
}

const verdicts = channel("weir:guard:verdict");
const outages = channel("weir:guard:outage");
const errors = channel("weir:guard:error");

function codeOf(error: unknown): string {
  return error instanceof WeirError ? error.code : "UNKNOWN";
}

/** Reports on one call of `check`. */
export class Report {
  readonly #started = performance.now();

  private constructor(private readonly policy: string) {}

  /** Starts a report. It gives none if nobody listens, so that not even the clock is read. */
  static start(policy: string): Report | undefined {
    return verdicts.hasSubscribers || outages.hasSubscribers || errors.hasSubscribers ? new Report(policy) : undefined;
  }

  #common(): Message {
    return { policy: this.policy, duration: performance.now() - this.#started };
  }

  verdict(verdict: Verdict & { unavailable: boolean }, { event = "check", dryRun = false }: EventCheck): void {
    const { action, rule, unavailable } = verdict;
    const shadows = [...verdict.shadows];
    verdicts.publish({
      ...this.#common(),
      event,
      dryRun,
      action,
      rule,
      shadows,
      unavailable,
    } satisfies GuardVerdictMessage);
  }

  outage(error: Error): void {
    outages.publish({ ...this.#common(), reason: error.message } satisfies GuardOutageMessage);
  }

  error(error: unknown): void {
    errors.publish({ ...this.#common(), code: codeOf(error) } satisfies GuardErrorMessage);
  }

  loss(error: unknown, lost: Loss): void {
    errors.publish({ ...this.#common(), code: codeOf(error), lost } satisfies GuardErrorMessage);
  }
}
