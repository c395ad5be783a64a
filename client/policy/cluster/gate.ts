// The gate limits how many of a guard's events are in their rounds on one subject. Each of those is a reservation in the subject's state,
// which has a bound, counts against the others, and is read and written by every call. The rest wait here in order.

import type { RedisArgument } from "redis";

const MOST_AT_ONCE = 32;

interface Waiter {
  admit(): void;
  next?: Waiter;
}

interface Turnstile {
  inside: number;
  first?: Waiter;
  last?: Waiter;
}

/** Gives the places back. After an outage, everyone who waits goes on, so that each finds out within one deadline. */
export type Leave = (metOutage: boolean) => void;

/** Admits events to their rounds, a few for each subject at a time. */
export class Gate {
  readonly #byKey = new Map<string, Turnstile>();

  /** Takes a place with each subject. They are taken in the order of their keys, so no two events wait for each other. */
  async enter(keys: RedisArgument[]): Promise<Leave> {
    const names = keys.map(String).sort();
    for (const name of names) {
      const turn = this.#take(name);
      if (turn) await turn;
    }
    return (metOutage) => {
      for (const name of names) this.#release(name, metOutage);
    };
  }

  #take(name: string): Promise<void> | undefined {
    const turnstile = this.#byKey.get(name) ?? { inside: 0 };
    this.#byKey.set(name, turnstile);
    if (turnstile.inside < MOST_AT_ONCE) {
      turnstile.inside++;
      return undefined;
    }
    return new Promise((admit) => {
      const waiter = { admit };
      if (turnstile.first && turnstile.last) turnstile.last.next = waiter;
      else turnstile.first = waiter;
      turnstile.last = waiter;
    });
  }

  #release(name: string, admitsAll: boolean): void {
    const turnstile = this.#byKey.get(name) as Turnstile;
    turnstile.inside--;
    while (turnstile.first && (admitsAll || turnstile.inside < MOST_AT_ONCE)) {
      turnstile.inside++;
      turnstile.first.admit();
      turnstile.first = turnstile.first.next;
    }
    if (!turnstile.inside) this.#byKey.delete(name);
  }
}
