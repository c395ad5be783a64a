// This is the entry to the backtest's report. Load it lazily, as it brings the libraries that draw.
import { Collector } from "./collector.js";
import { page } from "./page.js";
/** Returns an observer that makes the report as one page of HTML, and gives it to `deliver` when the run ends. */
export function reportObserver(policy, names, isLabelled, deliver) {
    const collector = new Collector(policy, isLabelled);
    return {
        needs: { values: true, subjects: true },
        observe(batch) {
            for (const judged of batch)
                collector.add(judged);
        },
        finish: (summary) => deliver(page(summary, collector, names)),
    };
}
