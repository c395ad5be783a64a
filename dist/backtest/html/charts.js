// This file draws charts as SVG, ahead of time. Across, everything is in percent, so a chart fits any width and its text keeps its size.
import { scaleLinear, scaleLog, scaleUtc } from "d3-scale";
import { area, curveStepAfter, stack } from "d3-shape";
import { whole } from "../numbers.js";
import { compact, moment } from "./format.js";
import { html } from "./markup.js";
const across = (share) => `${(100 * share).toFixed(2)}%`;
export function key(colour) {
    return html `<i class="key ${colour}"></i>`;
}
export function legend(series) {
    return html `<ul class="legend">${series.map(({ name, colour }) => html `<li>${key(colour)}${name}</li>`)}</ul>`;
}
function frame(label, height, grid, ...marks) {
    const lines = grid.map(([y, value]) => html `<line class="grid" x2="100%" y1="${y}" y2="${y}"/><text x="-8" y="${y + 4}" text-anchor="end">${compact(value)}</text>`);
    return html `<div class="chart"><svg role="img" aria-label="${label}" width="100%" height="${height}">${lines}${marks}<line class="axis" x2="100%" y1="${height}" y2="${height}"/></svg></div>`;
}
/** Draws a tick. Narrow screens leave out every other one. */
function tick(share, height, text, isExtra) {
    return html `<text class="${isExtra && "extra"}" x="${across(share)}" y="${height + 17}" text-anchor="middle">${text}</text>`;
}
function steps(bands, y) {
    const shape = area()
        .curve(curveStepAfter)
        .x((_, index) => index)
        .y0(([low]) => y(low))
        .y1(([, high]) => y(high));
    return shape([...bands, ...bands.slice(-1)]) ?? "";
}
function timeText(date) {
    const text = moment(date.getTime());
    if (date.getUTCSeconds() || date.getUTCMilliseconds())
        return text.slice(-8);
    if (date.getUTCHours() || date.getUTCMinutes())
        return text.slice(-8, -3);
    if (date.getUTCMonth() === 0 && date.getUTCDate() === 1)
        return `${date.getUTCFullYear()}`;
    return date.toLocaleDateString("en-GB", { timeZone: "UTC", day: "numeric", month: "short" });
}
/** Draws the series on top of each other, with the first lowest. */
export function timeChart(label, { start, step, length }, series, height) {
    const periods = Array.from({ length }, (_, index) => index);
    const layers = stack()
        .keys(series)
        .value((index, { counts }) => counts[index])(periods);
    const most = Math.max(1, ...(layers.at(-1) ?? []).map(([, high]) => high));
    const y = scaleLinear().domain([0, most]).rangeRound([height, 0]).nice(3);
    const x = scaleUtc([start, start + length * step], [0, 1]);
    const paths = layers.map((layer) => html `<path class="${layer.key.colour}" d="${steps(layer.map(([low, high]) => [low, high]), y)}"/>`);
    const tips = periods.map((index) => {
        const counts = series.map(({ name, counts }) => `${name.slice(0, 60)} ${whole(counts[index])}`);
        return html `<rect class="tip" x="${index}" width="1" height="${height}"><title>${moment(start + index * step)}: ${counts.join(", ")}</title></rect>`;
    });
    const dates = x.ticks(Math.min(7, length)).filter((date) => x(date) < 0.98);
    return frame(label, height, y
        .ticks(3)
        .filter(Number.isInteger)
        .map((value) => [y(value), value]), html `<svg viewBox="0 0 ${length} ${height}" preserveAspectRatio="none">${paths}${tips}</svg>`, dates.map((date, index) => tick(x(date), height, timeText(date), index % Math.ceil(dates.length / 4) > 0)));
}
export function sparkline(counts, colour) {
    const y = scaleLinear([0, Math.max(1, ...counts)], [24, 0]);
    const path = steps(counts.map((count) => [0, count]), (count) => (count ? Math.min(22, Math.round(y(count))) : 24));
    return html `<svg class="spark" aria-hidden="true" viewBox="0 0 ${counts.length} 24" preserveAspectRatio="none"><path class="${colour}" d="${path}"/></svg>`;
}
export function shareBar(share, colour) {
    return html `<svg class="share" aria-hidden="true"><rect class="${colour}" height="100%" width="${across(share && Math.max(share, 0.015))}"/></svg>`;
}
/** Draws the series side by side, on a logarithmic scale, since the few values beyond a threshold are those that matter. */
export function histogram(label, bars, series, markers) {
    const height = 130;
    const powers = Math.max(1, Math.ceil(Math.log10(Math.max(...series.flatMap(({ counts }) => counts)))));
    const y = scaleLog()
        .domain([0.4, 10 ** powers])
        .rangeRound([height, 0]);
    const x = scaleLinear([0, bars.length], [0, 1]);
    const width = Math.min(0.8, bars.length / 8) / series.length;
    const rects = series.map(({ name, colour, counts }, order) => counts.map((count, index) => {
        const left = x(index + 0.5 + (order - series.length / 2) * width);
        return (count > 0 &&
            html `<rect class="${colour}" x="${across(left)}" width="${across(x(width))}" y="${y(count)}" height="${height - y(count)}"><title>${bars[index]?.tip}: ${whole(count)} ${name}</title></rect>`);
    }));
    let free = Number.NEGATIVE_INFINITY;
    const lines = markers.map(({ position, text, isShadow }) => {
        const [at, half] = [x(position), 0.014 * text.length];
        const hasRoom = at - half >= free;
        if (hasRoom)
            free = at + half;
        return html `<line class="limit ${isShadow && "shadow"}" x1="${across(at)}" x2="${across(at)}" y1="-4" y2="${height}"/>${hasRoom && html `<text class="limit" x="${across(at)}" y="-9" text-anchor="middle">${text}</text>`}`;
    });
    const every = Math.ceil((bars.length * Math.max(3, ...bars.map(({ text }) => text.length + 1))) / 52);
    const ticks = bars.map(({ text, at }, index) => index % every === 0 && tick(x(index + at), height, text, bars.length > 8 && index % (2 * every) > 0));
    const values = Array.from({ length: powers + 1 }, (_, power) => 10 ** power);
    return frame(label, height, values.map((value) => [y(value), value]), rects, lines, ticks);
}
