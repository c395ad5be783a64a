// Sends events through a policy, and hands the verdicts to observers.
import { Sorter } from "./order.js";
import { Tally } from "./tally.js";
/** The engine runs one on its own thread while the next is read. */
const BATCH = 8192;
export async function runBacktest(source, plan) {
    const { policy, against, reading, window, observers } = plan;
    const { bad, columns } = reading;
    const tally = new Tally({ policy: policy.describe(), against: against?.describe() }, columns.label !== undefined);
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
    const sorter = new Sorter(window, bad);
    for await (const events of source)
        await judge(sorter.push(events));
    await judge(sorter.rest());
    await follow();
    const summary = tally.summary(bad, sorter.reordered);
    for (const observer of observers)
        await observer.finish?.(summary);
    return summary;
}
