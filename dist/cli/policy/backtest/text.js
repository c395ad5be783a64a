// This file writes the summary for people.
import { counted, percent, whole } from "../../../backtest/numbers.js";
import { columns } from "../../command.js";
const decisionText = ({ action, rule }) => `${action} (${rule ?? "default"})`;
function badText({ count, first }, title) {
    if (!count)
        return "";
    const more = count > first.length ? [`  and ${whole(count - first.length)} more`] : [];
    return [title, ...first.map(({ line, reason }) => `  line ${line}: ${reason}`), ...more].join("\n");
}
function rulesText({ rules, byDefault, events, labels }) {
    const row = (rule) => [
        rule.name,
        rule.shadow ? `${rule.action} (shadow)` : rule.action,
        whole(rule.events),
        percent(rule.events / events),
        ...(labels ? [percent(rule.precision), percent(rule.recall)] : []),
    ];
    const heading = ["Rule", "Action", "Events", "Share", ...(labels ? ["Precision", "Recall"] : [])];
    const last = ["(default)", "", whole(byDefault), percent(byDefault / events), "", ""];
    return columns([heading, ...rules.map(row), last]);
}
function againstText({ against, events }) {
    if (!against)
        return [];
    const { changed, actionChanged, changes, errors } = against;
    const rows = changes.map(({ from, to, events: count, lines }) => [
        decisionText(from),
        decisionText(to),
        whole(count),
        lines.join(", ") + (count > lines.length ? ", ..." : ""),
    ]);
    const title = `${whole(changed)} of ${counted(events, "verdict")} changed, ${whole(actionChanged)} to another action`;
    return [
        changed ? `${title}:\n${columns([["Was", "Now", "Events", "Lines"], ...rows])}` : "No verdict changed.",
        badText(errors, `${counted(errors.count, "event")} not compared, as the old policy gave an error:`),
    ];
}
export function summaryText(summary) {
    const { events, from, to, actions, neverFired, reordered, badRows, labels } = summary;
    const byAction = Object.entries(actions).map(([action, count]) => [action, whole(count), percent(count / events)]);
    const parts = [
        counted(events, "event") +
            (from ? `, from ${from} to ${to}` : "") +
            (reordered ? `\nSorted ${counted(reordered, "row")} into order of time` : ""),
        columns([["Action", "Events", "Share"], ...byAction]),
        rulesText(summary),
        neverFired.length ? `Never fired: ${neverFired.join(", ")}` : "",
        labels
            ? `Labels: ${whole(labels.positive)} true, ${whole(labels.negative)} false, ${whole(labels.unlabelled)} with none`
            : "",
        ...againstText(summary),
        badText(badRows, `${counted(badRows.count, "bad row")} left out:`),
    ];
    return parts.filter(Boolean).join("\n\n");
}
