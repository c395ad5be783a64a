// A backtest runs a policy on past events. It prints nothing and opens no file: its caller gives it a source, and gets a
// summary. Its errors name an option as the command line spells it.

import type { Outcome, Policy } from "../engine/index.js";
import type { CellOptions } from "./cells.js";
import { type ColumnMap, Columns, type Reading } from "./columns.js";
import { Sorter, WINDOW } from "./order.js";
import { BadRowList } from "./problems.js";
import type { Source } from "./sources.js";
import { Tally } from "./tally.js";
import type { Judged, Observer, Summary, TrafficEvent } from "./types.js";

export { fileSource, logSource, type Source } from "./sources.js";
export type { Judged, Observer, Summary } from "./types.js";

/** The engine runs a batch of this many events on its own thread, while the next is read. */
const BATCH = 8192;

/** These options say what to run, and how to read the events. */
export interface BacktestOptions extends CellOptions {
  /** The events are recorded in this policy, which must already have any secrets that it reads. */
  policy: Policy;
  /** The verdicts are compared with those of this policy. */
  against?: Policy;
  maps?: readonly ColumnMap[];
  /** Names the column that says which events were truly bad. */
  label?: string;
  /** Sorts all the events in memory, where otherwise only those that are near each other are sorted. */
  sort?: boolean;
  /** Each is given every verdict, and then the summary. */
  observers?: readonly Observer[];
}

/** Sends a source's events through a policy in order of time, and returns what came of them. */
export async function runBacktest(source: Source, given: BacktestOptions): Promise<Summary> {
  const { policy, against, maps = [], label, sort, observers = [], ...cellOptions } = given;
  const setting = { policy: policy.describe(), against: against?.describe() };
  const outlines = setting.against ? [setting.policy, setting.against] : [setting.policy];
  const inputs = outlines.map(({ input }) => input);
  const bad = new BadRowList();
  const reading: Reading = {
    name: source.name,
    columns: new Columns(inputs, maps, label),
    events: outlines.flatMap(({ events }) => events),
    options: cellOptions,
    bad,
  };
  const tally = new Tally(setting, label !== undefined);
  const options = {
    withValues: observers.some(({ needs }) => needs?.values),
    withSubjects: observers.some(({ needs }) => needs?.subjects),
  };
  const start = async (events: TrafficEvent[]): Promise<Judged[]> => {
    const [outcomes, old] = await Promise.all([
      policy.checkAllAsync(events, options),
      against?.checkAllAsync(events.map(({ time, event, oldInput }) => ({ time, event, input: oldInput }))),
    ]);
    const batch: Judged[] = [];
    events.forEach((event, index) => {
      const outcome = outcomes[index] as Outcome;
      if (outcome.error) bad.add(event.line, outcome.error.message);
      else batch.push({ event, outcome, against: old?.[index], label: event.label });
    });
    return batch;
  };
  let running: Promise<Judged[]> | undefined;
  const follow = async (next?: Promise<Judged[]>): Promise<void> => {
    const batch = await running;
    running = next;
    if (batch?.length) for (const observer of [tally, ...observers]) observer.observe(batch);
  };
  const judge = async (due: TrafficEvent[]): Promise<void> => {
    for (let first = 0; first < due.length; first += BATCH) await follow(start(due.slice(first, first + BATCH)));
  };
  const sorter = new Sorter(sort ? Number.POSITIVE_INFINITY : WINDOW, bad);
  for await (const events of source.events(reading)) await judge(sorter.push(events));
  await judge(sorter.rest());
  await follow();
  const summary = tally.summary(bad, sorter.reordered);
  for (const observer of observers) await observer.finish?.(summary);
  return summary;
}
