/** Returns an event's verdict as a line of JSON. JSON has no Infinity, so a `retryAfter` of never is null. */
export function verdictLine({ event, outcome: { action, rule, retryAfter, shadows }, against, label }) {
    const old = against && (against.error ? { error: against.error.message } : { action: against.action, rule: against.rule });
    const time = new Date(event.time).toISOString();
    const members = { line: event.line, time, event: event.event ?? "check", action, rule, retryAfter, shadows };
    return `${JSON.stringify(old || label !== undefined ? { ...members, against: old, label } : members)}\n`;
}
