// Sending one event to a policy: in one short call if the server takes it, and otherwise with the keys declared.

import { LRUCache } from "lru-cache";
import { execute } from "../commands/define.js";
import { type EventOptions, policies, type Verdict } from "../commands/policies.js";
import type { RuleId } from "../commands/rules.js";
import type { Watched } from "../connections/watch.js";
import { messageOf, OverloadError, UnavailableError } from "../core/errors.js";
import { type EventKeys, eventKeys, listKeys } from "./event-keys.js";
import { FetchedRule } from "./fetched-rule.js";
import { Gate } from "./gate.js";
import type { Guard } from "./guard.js";
import { type FetchedPolicy, fetchPolicy, needsDeclaredKeys } from "./help-desk.js";
import { type OnLoss, Rounds } from "./rounds.js";

export interface EventCheck extends EventOptions {
  dryRun?: boolean;
  withValues?: boolean;
}

export interface Attempt {
  sending: Watched;
  onLoss: OnLoss;
}

/** Well within the minute for which the module holds a reservation. */
const RESUMABLE = { max: 1000, ttl: 30_000 };
const NOWHERE = { push: (): void => {}, pushKey: (): void => {} };

export class Checker {
  #isSharded: boolean;
  readonly #fetched: FetchedRule<FetchedPolicy>;
  /** Attempts with an `id` whose round 2 got no reply. A retry that began afresh would be counted beside them. */
  readonly #inDoubt = new LRUCache<string, Rounds>(RESUMABLE);
  readonly #gate = new Gate();

  constructor(
    private readonly guard: Guard,
    private readonly policy: RuleId,
    /** `refresh` is the milliseconds for which a fetched policy is used. */
    settings: { refresh: number },
  ) {
    this.#isSharded = guard.link.isCluster;
    this.#fetched = new FetchedRule(
      guard,
      (sending) => fetchPolicy(guard.link, policy, sending),
      settings.refresh,
      true,
    );
  }

  /** One attempt, which records the event at most once. `input` is JSON text. */
  async check(input: string, options: EventCheck, attempt: Attempt): Promise<Verdict> {
    try {
      if (!this.#isSharded)
        return await execute(this.guard.link, policies.check, [this.policy, input, options], attempt.sending);
    } catch (error) {
      if (!needsDeclaredKeys(error)) throw error;
      this.#isSharded = true;
    }
    // A bad option is refused before anything is reserved.
    policies.check.parseCommand(NOWHERE, this.policy, "", options);
    const rounds = await this.#decide(input, options, attempt.sending);
    // From here on the event has counted, so no error may lead to another attempt.
    return rounds.finish(attempt.sending, (error, lost) => {
      this.#fetched.dropIfOutdated(rounds.source as FetchedPolicy, error);
      attempt.onLoss(error, lost);
    });
  }

  #decide(input: string, options: EventCheck, sending: Watched): Promise<Rounds> {
    const { event, id } = options;
    const earlier = id === undefined ? undefined : this.#inDoubt.get(id);
    if (earlier?.isFor(input, options)) {
      this.#inDoubt.delete(id as string);
      return this.#run(earlier, sending);
    }
    return this.#fetched.use(async (source) => {
      const run = (keys: EventKeys): Promise<Rounds> =>
        this.#run(new Rounds(this.guard, this.#gate, source, input, options, keys), sending);
      const keys = eventKeys(source.name, source.layout, input, id);
      try {
        if (keys) return await run(keys);
      } catch (error) {
        // Node and the module may know different versions of Unicode.
        if (!messageOf(error).startsWith("ERR wrong keys")) throw error;
      }
      return run(await execute(this.guard.link, listKeys, [source, input, { event, id }], sending));
    }, sending);
  }

  async #run(rounds: Rounds, sending: Watched): Promise<Rounds> {
    try {
      await rounds.decide(sending);
      return rounds;
    } catch (error) {
      const { id, dryRun } = rounds.options;
      if (
        rounds.isInDoubt &&
        id !== undefined &&
        !dryRun &&
        (error instanceof UnavailableError || error instanceof OverloadError)
      )
        this.#inDoubt.set(id, rounds);
      throw error;
    }
  }
}
