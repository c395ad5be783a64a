// The file of --verdicts.

import { closeSync, openSync, writeFileSync } from "node:fs";
import { ValidationError } from "../../../core/errors.js";
import type { Judged, Observer } from "./types.js";

/** JSON has no Infinity, so a `retryAfter` of never is null. */
function lineOf({ event, outcome: { action, rule, retryAfter, shadows }, against, label }: Judged): string {
  const old =
    against && (against.error ? { error: against.error.message } : { action: against.action, rule: against.rule });
  const time = new Date(event.time).toISOString();
  const members = { line: event.line, time, event: event.event ?? "check", action, rule, retryAfter, shadows };
  return `${JSON.stringify(old || label !== undefined ? { ...members, against: old, label } : members)}\n`;
}

export function verdictWriter(path: string): Observer {
  let opened: number | undefined;
  // Not before it is needed, so that a refused file of events leaves the last run's verdicts.
  const file = (): number => {
    try {
      opened ??= openSync(path, "w");
      return opened;
    } catch (error) {
      throw new ValidationError(`cannot write ${path}: ${(error as NodeJS.ErrnoException).code}`);
    }
  };
  return {
    observe: (batch) => writeFileSync(file(), batch.map(lineOf).join("")),
    finish: () => closeSync(file()),
  };
}
