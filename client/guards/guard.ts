// What a limiter and a decider do about a server that does not answer.

import { type AnyClient, Link } from "../connections/link.js";
import type { Watched } from "../connections/watch.js";
import { type Duration, LONGEST_TIMER, milliseconds } from "../core/duration.js";
import { UnavailableError, ValidationError } from "../core/errors.js";

export interface GuardOptions {
  client: AnyClient;
  /** Fail open or fail closed. There is no default. */
  whenUnavailable: "allow" | "deny";
  /** How long Redis may be silent before that is an outage. The default is 250 ms. */
  deadline?: Duration;
}

/** The attempt may have been counted, or may still be, but only once. `allowed` is the policy's answer. */
export interface Unavailable {
  status: "unavailable";
  allowed: boolean;
  error: UnavailableError;
}

export class Guard {
  readonly link: Link;
  readonly deadline: number;
  readonly #failsOpen: boolean;

  constructor({ client, whenUnavailable, deadline = 250 }: GuardOptions) {
    this.link = new Link(client);
    if (whenUnavailable !== "allow" && whenUnavailable !== "deny")
      throw new ValidationError('whenUnavailable must be "allow" or "deny"');
    this.deadline = milliseconds(deadline, "deadline", 1, LONGEST_TIMER);
    this.#failsOpen = whenUnavailable === "allow";
  }

  /** Rejects at the deadline, after which nothing more of `work` is sent. */
  timed<T>(work: (sending: Watched) => Promise<T>, size?: number): Promise<T> {
    return this.link.timed(this.deadline, work, size);
  }

  /** Any other error, such as a denied permission, is a mistake to be mended, and is thrown. */
  async attempt<T>(work: (sending: Watched) => Promise<T>): Promise<T | Unavailable> {
    try {
      return await this.timed(work);
    } catch (error) {
      if (!(error instanceof UnavailableError)) throw error;
      return { status: "unavailable", allowed: this.#failsOpen, error };
    }
  }
}
