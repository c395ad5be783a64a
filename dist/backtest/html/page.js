// This file writes the page, in the order of the reader's questions: how much is stopped, what changes, when, by which rule, and who.
import { createHash } from "node:crypto";
import { counted, percent, whole } from "../numbers.js";
import { key, legend, shareBar, sparkline, timeChart } from "./charts.js";
import { featuresSection } from "./features.js";
import { duration, moment } from "./format.js";
import { html, Markup, name, note, section, table } from "./markup.js";
import { STYLE } from "./style.js";
const STOP_COLOURS = 4;
const MOST_SUBJECTS = 10;
const MOST_CHANGES = 50;
function colourOf({ collected, stops }, action) {
    if (action === collected.passing)
        return "pass";
    const index = stops.indexOf(action);
    return index >= 0 && index < STOP_COLOURS ? `stop${index}` : "rest";
}
const actionText = (report, action) => html `<span class="action">${key(colourOf(report, action))}<span>${action}</span></span>`;
const ruleText = (rule) => rule === null ? html `<span class="quiet">default</span>` : name(rule);
function tiles({ summary: { events, actions, labels, against, badRows }, collected }) {
    const tile = (title, figure, detail) => html `<div><dt>${title}</dt><dd><b>${figure}</b>${detail}</dd></div>`;
    const shareOf = (count, all, label) => all ? `${percent(count / all)} of those labelled ${label}` : `None is labelled ${label}`;
    const stopped = events - (actions[collected.passing] ?? 0);
    const { positive, negative } = collected.stopped;
    const bad = badRows.count ? html `<a href="#bad">${counted(badRows.count, "bad row")} left out</a>` : "No bad rows";
    return html `<dl class="tiles">${[
        tile("Events", whole(events), bad),
        tile("Stopped", whole(stopped), html `${percent(stopped / events)} were not ${name(collected.passing)}`),
        labels && [
            tile("Rightly stopped", whole(positive), shareOf(positive, labels.positive, true)),
            tile("Wrongly stopped", whole(negative), shareOf(negative, labels.negative, false)),
        ],
        against &&
            tile("Actions changed", whole(against.actionChanged), `${percent(against.actionChanged / events)} of all events`),
    ]}</dl>`;
}
function timeSection(report) {
    const { timeline, policy, series: indexes } = report.collected;
    const deciders = [{ name: null, action: policy.default }, ...policy.rules.filter(({ shadow }) => !shadow)];
    const series = [...Array.from({ length: STOP_COLOURS }, (_, index) => `stop${index}`), "rest", "pass"]
        .map((colour) => {
        const own = deciders.filter(({ action }) => colourOf(report, action) === colour);
        const counts = timeline.counts(own.map((rule) => indexes.get(rule.name)));
        return { name: colour === "rest" ? "other actions" : (own[0]?.action ?? ""), colour, counts };
    })
        .filter(({ counts }) => counts.some(Boolean));
    const stopped = series.filter(({ colour }) => colour !== "pass");
    const totals = series.map(({ name, colour, counts }) => ({
        name: `${name} ${whole(counts.reduce((a, b) => a + b))}`,
        colour,
    }));
    return section("time", "Actions over time", note(`Events in each ${duration(timeline.step)}. Times are in UTC.`), legend(totals), timeChart("All events over time, by action", timeline, series, 150), stopped.length > 0 &&
        stopped.length < series.length && [
        html `<h3>Stopped events alone</h3>`,
        timeChart("Stopped events over time", timeline, stopped, 80),
    ]);
}
function rulesSection(report) {
    const { rules, byDefault, events, labels, neverFired } = report.summary;
    const { timeline, series, policy } = report.collected;
    const rows = [...rules, { name: null, action: policy.default, shadow: false, events: byDefault }];
    const colour = (row) => (row.shadow ? "rest" : colourOf(report, row.action));
    const tags = (row) => [
        row.shadow && html ` <span class="tag">shadow</span>`,
        !row.events && row.name !== null && html ` <span class="tag warning">never fired</span>`,
    ];
    const when = (row) => row.events > 0 && sparkline(timeline.counts([series.get(row.name)]), colour(row));
    return section("rules", "Rules", note([
        "In the policy's order: the first that is true decides. ",
        rules.some(({ shadow }) => shadow) && "A shadow rule decides nothing, and shows what it would have decided. ",
        neverFired.length > 0 && `${counted(neverFired.length, "rule")} never fired.`,
    ]), table(rows, [
        { title: "Rule", cell: (row) => [ruleText(row.name), tags(row)] },
        { title: "Action", cell: (row) => actionText(report, row.action) },
        { title: "When", kind: "extra", cell: when },
        { title: "Events", kind: "number", cell: (row) => whole(row.events) },
        {
            title: "Share",
            kind: "number",
            cell: (row) => [percent(row.events / events), shareBar(row.events / events, colour(row))],
        },
        !!labels && {
            title: "Labelled false",
            kind: "number extra",
            cell: (row) => row.falsePositives?.toLocaleString("en") ?? "-",
        },
        !!labels && { title: "Precision", kind: "number", cell: (row) => percent(row.precision) },
        !!labels && { title: "Recall", kind: "number", cell: (row) => percent(row.recall) },
    ]), labels &&
        note([
            "Precision is the share of a rule's labelled events that are labelled true. Recall is its share of all that are labelled true.",
            labels.unlabelled > 0 && ` Neither counts the ${counted(labels.unlabelled, "event")} with no label.`,
        ]));
}
function badTable({ count, first }) {
    return [
        table(first, [
            { title: "Line", kind: "number", cell: ({ line }) => line },
            { title: "Reason", cell: ({ reason }) => reason },
        ]),
        count > first.length && note(`And ${whole(count - first.length)} more.`),
    ];
}
function changesSection(report) {
    const { against, labels } = report.summary;
    if (!against)
        return false;
    const { changes, errors, changed, actionChanged } = against;
    const { stopped, passed, mistaken } = report.collected.newly;
    const decision = ({ action, rule }) => html `${actionText(report, action)} <span class="quiet">by</span> ${ruleText(rule)}`;
    return section("changes", `Changes from ${report.names.against}`, changed
        ? [
            html `<p><b>${counted(stopped, "event")} newly stopped</b>${labels && `, ${whole(mistaken)} of them labelled false`}, and <b>${whole(passed)} newly let through</b>.${changed > actionChanged && ` ${counted(changed - actionChanged, "event")} kept the action, by another rule.`}</p>`,
            table(changes.slice(0, MOST_CHANGES), [
                { title: "Was", cell: ({ from }) => decision(from) },
                { title: "Now", cell: ({ to }) => decision(to) },
                { title: "Events", kind: "number", cell: ({ events }) => whole(events) },
                { title: "First lines", kind: "number extra", cell: ({ lines }) => lines.join(", ") },
            ]),
        ]
        : html `<p>No verdict changed.</p>`, changes.length > MOST_CHANGES &&
        note(`And ${counted(changes.length - MOST_CHANGES, "rarer change")}, which --json lists.`), errors.count > 0 && [
        html `<h3>${counted(errors.count, "event")} not compared, as the old policy gave an error</h3>`,
        badTable(errors),
    ]);
}
function rankingFigure(subject, ranking, isLabelled) {
    const { floor, size, capacity } = ranking;
    return html `<figure><h3>${name(subject)} <small>${floor ? `over ${whole(capacity)}` : whole(size)} stopped at least once</small></h3>${[
        table(ranking.top(MOST_SUBJECTS), [
            { title: "Id", cell: ({ id, first }) => html `<span title="Stopped from ${moment(first)}">${name(id)}</span>` },
            {
                title: "By",
                kind: "extra",
                cell: ({ rules }) => rules.map((rule, index) => [index > 0 && ", ", ruleText(rule)]),
            },
            {
                title: "Stops",
                kind: "number",
                cell: ({ stops, missed }) => [whole(stops), missed > 0 && ` to ${whole(stops + missed)}`],
            },
            isLabelled && {
                title: "Wrongly",
                kind: "number",
                cell: ({ mistaken, missed }) => [whole(mistaken), missed > 0 && "+"],
            },
        ]),
        floor > 0 &&
            note(`Approximate, as there were too many to remember. A count that is not exact is given as a range, and one with up to ${counted(floor, "stop")} may be missing.`),
    ]}</figure>`;
}
function subjectsSection({ collected: { subjects, isLabelled } }) {
    if (!subjects.length)
        return false;
    const figures = subjects
        .filter(({ stopped }) => stopped.size)
        .map(({ name, stopped }) => rankingFigure(name, stopped, isLabelled));
    return section("subjects", "Stopped most", figures.length
        ? [
            note("A stopped event counts for each of its subjects, whichever one the rule looked at."),
            html `<div class="figures">${figures}</div>`,
        ]
        : html `<p>No subject was stopped.</p>`);
}
function wrongedSection({ collected: { subjects } }) {
    const figures = subjects
        .filter(({ wronged }) => wronged.size)
        .map(({ name, wronged }) => rankingFigure(name, wronged, false));
    return (figures.length > 0 &&
        section("wronged", "Wrongly stopped most", note("The same, counting only events that are labelled false."), html `<div class="figures">${figures}</div>`));
}
export function page(summary, collected, names) {
    const { events, from, to, actions, badRows } = summary;
    const stops = Object.entries(actions)
        .filter(([action]) => action !== collected.passing)
        .sort(([, a], [, b]) => b - a)
        .map(([action]) => action);
    const report = { summary, collected, names, stops };
    const styleHash = createHash("sha256").update(STYLE).digest("base64");
    const body = events
        ? [
            tiles(report),
            changesSection(report),
            timeSection(report),
            rulesSection(report),
            featuresSection(collected),
            subjectsSection(report),
            wrongedSection(report),
        ]
        : section("empty", "Nothing was tested", html `<p>${badRows.count ? "Every row is bad." : "There were no events."}</p>`);
    const bad = badRows.count > 0 &&
        section("bad", counted(badRows.count, "bad row"), note("Bad rows got no verdict, and are in no figure on this page."), badTable(badRows));
    return html `<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'sha256-${styleHash}'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Backtest of ${names.policy}</title><style>${new Markup(STYLE)}</style></head>
<body><main><header><h1>Backtest of ${names.policy}</h1>
<p class="note">On ${names.events}${!!from && !!to && `, from ${moment(from)} to ${moment(to)} UTC`}</p></header>
${body}${bad}
<footer class="note">Made by weir policy backtest. It replays events as they were recorded: someone who had been stopped might have gone on differently.</footer>
</main></body></html>
`.text;
}
