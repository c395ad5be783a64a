// A backtest runs a policy on past events. It prints nothing and opens no file: its caller gives it a source, and gets a
// summary. Its errors name an option as the command line spells it.
import { Columns } from "./columns.js";
import { Sorter, WINDOW } from "./order.js";
import { BadRowList } from "./problems.js";
import { Tally } from "./tally.js";
export { fileSource, logSource } from "./sources.js";
/** The engine runs a batch of this many events on its own thread, while the next is read. */
const BATCH = 8192;
/** Sends a source's events through a policy in order of time, and returns what came of them. */
export async function runBacktest(source, given) {
    const { policy, against, maps = [], label, sort, observers = [], ...cellOptions } = given;
    const setting = { policy: policy.describe(), against: against?.describe() };
    const outlines = setting.against ? [setting.policy, setting.against] : [setting.policy];
    const inputs = outlines.map(({ input }) => input);
    const bad = new BadRowList();
    const reading = {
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
    const start = async (events) => {
        const [outcomes, old] = await Promise.all([
            policy.checkAllAsync(events, options),
            against?.checkAllAsync(events.map(({ time, event, oldInput }) => ({ time, event, input: oldInput }))),
        ]);
        const batch = [];
        events.forEach((event, index) => {
            const outcome = outcomes[index];
            if (outcome.error)
                bad.add(event.line, outcome.error.message);
            else
                batch.push({ event, outcome, against: old?.[index], label: event.label });
        });
        return batch;
    };
    let running;
    const follow = async (next) => {
        const batch = await running;
        running = next;
        if (batch?.length)
            for (const observer of [tally, ...observers])
                observer.observe(batch);
    };
    const judge = async (due) => {
        for (let first = 0; first < due.length; first += BATCH)
            await follow(start(due.slice(first, first + BATCH)));
    };
    const sorter = new Sorter(sort ? Number.POSITIVE_INFINITY : WINDOW, bad);
    for await (const events of source.events(reading))
        await judge(sorter.push(events));
    await judge(sorter.rest());
    await follow();
    const summary = tally.summary(bad, sorter.reordered);
    for (const observer of observers)
        await observer.finish?.(summary);
    return summary;
}
