// Sends events through a policy, and hands the verdicts to observers.

import type { Outcome, Policy } from "../../../engine/index.js";
import type { Reading } from "./columns.js";
import { Sorter } from "./order.js";
import type { Source } from "./sources.js";
import { Tally } from "./tally.js";
import type { Judged, Observer, Summary, TrafficEvent } from "./types.js";

/** Small enough for its verdicts to die young. */
const BATCH = 1024;

export interface Plan {
  policy: Policy;
  against: Policy | undefined;
  reading: Reading;
  /** How many events are held for sorting. */
  window: number;
  observers: Observer[];
}

export async function runBacktest(source: Source, plan: Plan): Promise<Summary> {
  const { policy, against, reading, window, observers } = plan;
  const { bad, columns } = reading;
  const tally = new Tally({ policy: policy.describe(), against: against?.describe() }, columns.label !== undefined);
  const options = {
    withValues: observers.some(({ needs }) => needs?.values),
    withSubjects: observers.some(({ needs }) => needs?.subjects),
  };
  const judge = (due: TrafficEvent[]): void => {
    for (let start = 0; start < due.length; start += BATCH) {
      const events = due.slice(start, start + BATCH);
      const outcomes = policy.checkAll(events, options);
      const old = against?.checkAll(events.map(({ time, event, oldInput }) => ({ time, event, input: oldInput })));
      const batch: Judged[] = [];
      events.forEach((event, index) => {
        const outcome = outcomes[index] as Outcome;
        if (outcome.error) bad.add(event.line, outcome.error.message);
        else batch.push({ event, outcome, against: old?.[index], label: event.label });
      });
      if (batch.length) for (const observer of [tally, ...observers]) observer.observe(batch);
    }
  };
  const sorter = new Sorter(window, bad);
  for await (const events of source) judge(sorter.push(events));
  judge(sorter.rest());
  const summary = tally.summary(bad, sorter.reordered);
  for (const observer of observers) await observer.finish?.(summary);
  return summary;
}
