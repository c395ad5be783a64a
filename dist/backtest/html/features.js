// This file writes the page's section on features and marks.
import { counted, percent, whole } from "../numbers.js";
import { histogram, legend, shareBar } from "./charts.js";
import { compact, duration, full } from "./format.js";
import { html, name, note, section, table } from "./markup.js";
const MOST_UNFOLDED = 6;
const BY_LABEL = [
    { name: "labelled false", colour: "pass" },
    { name: "labelled true", colour: "stop0" },
    { name: "with no label", colour: "rest" },
];
const BY_VERDICT = [
    { name: "let through", colour: "pass" },
    { name: "stopped", colour: "stop0" },
];
function barOf({ above, upTo }, { isWhole, feature }) {
    const [long, short] = feature?.kind === "since" ? [duration, duration] : [full, compact];
    if (upTo === Number.POSITIVE_INFINITY)
        return { tip: `over ${long(above)}`, text: "", at: 1 };
    if (above === Number.NEGATIVE_INFINITY)
        return { tip: `up to ${long(upTo)}`, text: short(upTo), at: isWhole ? 0.5 : 1 };
    if (!isWhole)
        return { tip: `${long(above)} to ${long(upTo)}`, text: short(upTo), at: 1 };
    if (upTo === above + 1)
        return { tip: long(upTo), text: short(upTo), at: 0.5 };
    return { tip: `${long(above + 1)} to ${long(upTo)}`, text: `≤${short(upTo)}`, at: 0.5 };
}
function figure(distribution, groups) {
    const { feature, limits, others } = distribution;
    const ranges = distribution.ranges();
    if (!ranges.length)
        return false;
    const series = groups
        .map((group, index) => ({ ...group, counts: ranges.map(({ counts }) => counts[index]) }))
        .filter(({ counts }) => counts.some(Boolean));
    const total = series.flatMap(({ counts }) => counts).reduce((sum, count) => sum + count);
    const valueText = feature?.kind === "since" ? duration : full;
    const markers = limits.map((limit) => {
        const positions = distribution.cutsOf(limit).map((cut) => ranges.findIndex(({ upTo }) => upTo === cut) + 1);
        const position = positions.reduce((sum, each) => sum + each) / positions.length;
        return { position, text: `${limit.op} ${valueText(limit.value)}`, isShadow: limit.rule.shadow };
    });
    const bars = ranges.map((range) => barOf(range, distribution));
    const rows = limits.map((limit, index) => {
        const count = distribution.meeting(limit);
        return html `<li>${name(limit.rule.name)}${limit.rule.shadow && " (shadow)"}: <b>${markers[index]?.text}</b> is true of ${counted(count, "event")} (${percent(count / (total + others.rest))})</li>`;
    });
    const more = rows.slice(MOST_UNFOLDED);
    const folded = more.length > 0 &&
        html `<details><summary>${counted(more.length, "more threshold")}</summary><ul>${more}</ul></details>`;
    const sorted = markers.toSorted((a, b) => a.position - b.position);
    return html `<figure><h3>${name(distribution.name)} <small>${feature?.kind}</small></h3>${legend(series)}
${histogram(`Distribution of ${distribution.name}`, bars, series, sorted)}
<figcaption><ul>${rows.slice(0, MOST_UNFOLDED)}${!rows.length && html `<li>No rule compares it with a constant.</li>`}${others.rest > 0 && html `<li>It was null at ${counted(others.rest, "event")}.</li>`}</ul>${folded}</figcaption></figure>`;
}
function flags(distributions) {
    const share = ({ others: { yes, no } }) => yes / (yes + no);
    return table(distributions, [
        { title: "Mark or flag", cell: (each) => name(each.name) },
        { title: "True", kind: "number", cell: ({ others }) => whole(others.yes) },
        { title: "False", kind: "number", cell: ({ others }) => whole(others.no) },
        { title: "Share true", kind: "number", cell: (each) => [percent(share(each)), shareBar(share(each), "rest")] },
    ]);
}
export function featuresSection({ subjects, isLabelled }) {
    const all = subjects.flatMap(({ members }) => members.map(({ distribution }) => distribution));
    if (!all.length)
        return false;
    const figures = all.map((each) => figure(each, isLabelled ? BY_LABEL : BY_VERDICT));
    const booleans = all.filter(({ others }) => others.yes + others.no);
    const undrawn = all.filter((each, index) => !figures[index] && !booleans.includes(each));
    return section("features", "Features and thresholds", figures.some(Boolean) && [
        note("How many events had each value, as the rules saw it. Heights are logarithmic, and ranges widen to the right. A threshold is a line, dashed for a shadow rule. It is only one part of a rule, and an earlier rule may have decided."),
        html `<div class="figures">${figures}</div>`,
    ], booleans.length > 0 && flags(booleans), undrawn.length > 0 &&
        note(["No numbers to draw for ", undrawn.map((each, i) => [i > 0 && ", ", name(each.name)]), "."]));
}
