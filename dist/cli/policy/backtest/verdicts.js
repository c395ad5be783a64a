// The file of --verdicts.
import { closeSync, openSync, writeFileSync } from "node:fs";
import { ValidationError } from "../../../core/errors.js";
/** JSON has no Infinity, so a `retryAfter` of never is null. */
function lineOf({ event, outcome: { action, rule, retryAfter, shadows }, against, label }) {
    const old = against && (against.error ? { error: against.error.message } : { action: against.action, rule: against.rule });
    const time = new Date(event.time).toISOString();
    const members = { line: event.line, time, event: event.event ?? "check", action, rule, retryAfter, shadows };
    return `${JSON.stringify(old || label !== undefined ? { ...members, against: old, label } : members)}\n`;
}
export function verdictWriter(path) {
    let opened;
    // Not before it is needed, so that a refused file of events leaves the last run's verdicts.
    const file = () => {
        try {
            opened ??= openSync(path, "w");
            return opened;
        }
        catch (error) {
            throw new ValidationError(`cannot write ${path}: ${error.code}`);
        }
    };
    return {
        observe: (batch) => writeFileSync(file(), batch.map(lineOf).join("")),
        finish: () => closeSync(file()),
    };
}
