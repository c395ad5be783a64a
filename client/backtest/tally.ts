// Counts verdicts into the summary.

import type { PolicyOutline } from "../engine/index.js";
import { BadRowList } from "./problems.js";
import type { Accuracy, BadRows, Change, Judged, Observer, Setting, Summary } from "./types.js";

const LINES_OF_A_CHANGE = 5;

class Count {
  events = 0;
  positive = 0;
  negative = 0;

  add(label: boolean | undefined): void {
    this.events++;
    if (label) this.positive++;
    else if (label === false) this.negative++;
  }

  accuracy(all: Count): Accuracy {
    const { positive, negative } = this;
    return {
      truePositives: positive,
      falsePositives: negative,
      precision: positive + negative ? positive / (positive + negative) : null,
      recall: all.positive ? positive / all.positive : null,
    };
  }
}

/** Counts verdicts by their rule, action and label. */
export class Tally implements Observer {
  readonly #all = new Count();
  readonly #policy: PolicyOutline;
  /** The default is under null. */
  readonly #rules: Map<string | null, Count>;
  readonly #changes = new Map<string, Change>();
  readonly #oldErrors: BadRowList | undefined;
  #from: number | undefined;
  #to: number | undefined;

  constructor(
    { policy, against }: Setting,
    private readonly isLabelled: boolean,
  ) {
    this.#policy = policy;
    this.#rules = new Map([null, ...policy.rules.map(({ name }) => name)].map((name) => [name, new Count()]));
    this.#oldErrors = against && new BadRowList();
  }

  observe(batch: readonly Judged[]): void {
    this.#from ??= batch[0]?.event.time;
    this.#to = batch.at(-1)?.event.time ?? this.#to;
    for (const { event, outcome, against, label } of batch) {
      this.#all.add(label);
      this.#count(outcome.rule).add(label);
      for (const name of outcome.shadows) this.#count(name).add(label);
      if (against?.error) this.#oldErrors?.add(event.line, against.error.message);
      else if (against && (against.action !== outcome.action || against.rule !== outcome.rule))
        this.#change({ action: against.action, rule: against.rule }, outcome, event.line);
    }
  }

  #count(rule: string | null): Count {
    return this.#rules.get(rule) as Count;
  }

  #change(from: Change["from"], { action, rule }: Change["to"], line: number): void {
    const key = JSON.stringify([from.rule, rule]);
    const change = this.#changes.get(key) ?? { from, to: { action, rule }, events: 0, lines: [] };
    if (!change.events) this.#changes.set(key, change);
    if (change.events++ < LINES_OF_A_CHANGE) change.lines.push(line);
  }

  summary(badRows: BadRows, reordered: number): Summary {
    const { events, positive, negative } = this.#all;
    const rules = this.#policy.rules.map(({ name, action, shadow }) => {
      const count = this.#count(name);
      return { name, action, shadow, events: count.events, ...(this.isLabelled && count.accuracy(this.#all)) };
    });
    const byDefault = this.#count(null).events;
    const actions = new Map([[this.#policy.default, byDefault]]);
    for (const rule of rules) if (!rule.shadow) actions.set(rule.action, (actions.get(rule.action) ?? 0) + rule.events);
    const changes = [...this.#changes.values()].sort((a, b) => b.events - a.events);
    const total = (some: Change[]): number => some.reduce((sum, change) => sum + change.events, 0);
    const moment = (time?: number): string | null => (time === undefined ? null : new Date(time).toISOString());
    return {
      events,
      from: moment(this.#from),
      to: moment(this.#to),
      actions: Object.fromEntries(actions),
      rules,
      byDefault,
      neverFired: rules.filter((rule) => !rule.events).map(({ name }) => name),
      reordered,
      badRows,
      labels: this.isLabelled ? { positive, negative, unlabelled: events - positive - negative } : undefined,
      against: this.#oldErrors && {
        changed: total(changes),
        actionChanged: total(changes.filter(({ from, to }) => from.action !== to.action)),
        changes,
        errors: this.#oldErrors,
      },
    };
  }
}
