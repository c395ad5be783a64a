// What a limiter and a decider do about a server that does not answer.

import { setMaxListeners } from "node:events";
import { type AnyClient, Link, type SendOptions } from "../connections/link.js";
import { within } from "../core/deadline.js";
import { type Duration, LONGEST_TIMER, milliseconds } from "../core/duration.js";
import { UnavailableError, ValidationError } from "../core/errors.js";

export interface GuardOptions {
  client: AnyClient;
  /** Fail open or fail closed. There is no default. */
  whenUnavailable: "allow" | "deny";
  /** The default is 250 ms. */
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
  timed<T>(work: (options: SendOptions) => Promise<T>): Promise<T> {
    const late = new AbortController();
    // Each waiting command listens, and a limiter may send dozens.
    setMaxListeners(0, late.signal);
    return within(this.deadline, work({ abortSignal: late.signal }), () => {
      late.abort();
      this.link.lookAgain();
    });
  }

  /** Any other error, such as a denied permission, is a mistake to be mended, and is thrown. */
  async attempt<T>(work: (options: SendOptions) => Promise<T>): Promise<T | Unavailable> {
    try {
      return await this.timed(work);
    } catch (error) {
      if (!(error instanceof UnavailableError)) throw error;
      return { status: "unavailable", allowed: this.#failsOpen, error };
    }
  }
}
