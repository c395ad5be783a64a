import { type Duration, LONGEST_TIMER, milliseconds } from "../core/duration.js";
import type { Link } from "./link.js";
import type { Watched } from "./watch.js";

/** Runs calls on a link, each under the same deadline. */
export class DeadlineRunner {
  /** This is how many milliseconds Redis may be silent before that is an outage. */
  readonly deadline: number;

  constructor(
    readonly link: Link,
    deadline: Duration = 250,
  ) {
    this.deadline = milliseconds(deadline, "deadline", 1, LONGEST_TIMER);
    link.followHandshakes();
  }

  /** Runs one call. It rejects at the deadline, after which nothing more of `work` is sent. */
  timed<T>(work: (sending: Watched) => Promise<T>, size?: number): Promise<T> {
    return this.link.timed(this.deadline, work, size);
  }
}
