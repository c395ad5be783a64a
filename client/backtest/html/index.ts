// This is the entry to the backtest's report. Load it lazily, as it brings the libraries that draw.

import type { PolicyOutline } from "../../engine/index.js";
import type { Observer } from "../types.js";
import { Collector } from "./collector.js";
import { type Names, page } from "./page.js";

/** Returns an observer that makes the report as one page of HTML, and gives it to `deliver` when the run ends. */
export function reportObserver(
  policy: PolicyOutline,
  names: Names,
  isLabelled: boolean,
  deliver: (html: string) => void,
): Observer {
  const collector = new Collector(policy, isLabelled);
  return {
    needs: { values: true, subjects: true },
    observe(batch) {
      for (const judged of batch) collector.add(judged);
    },
    finish: (summary) => deliver(page(summary, collector, names)),
  };
}
