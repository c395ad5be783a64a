import { type Markup } from "./markup.js";
import type { Timeline } from "./timeline.js";
/** This is one set of counts in a chart. */
export interface Series {
    name: string;
    /** This is a class of the style sheet. */
    colour: string;
    counts: number[];
}
/** This is a line between two bars, such as a threshold. */
export interface Marker {
    /** Says how many bars are to its left. */
    position: number;
    text: string;
    isShadow: boolean;
}
export declare function key(colour: string): Markup;
export declare function legend(series: Omit<Series, "counts">[]): Markup;
/** Draws the series on top of each other, with the first lowest. */
export declare function timeChart(label: string, { start, step, length }: Timeline, series: Series[], height: number): Markup;
export declare function sparkline(counts: number[], colour: string): Markup;
export declare function shareBar(share: number, colour: string): Markup;
/** This is one bar of a histogram. */
export interface Bar {
    tip: string;
    /** These are the axis's text, and where on the bar it goes, from 0 to 1. */
    text: string;
    at: number;
}
/** Draws the series side by side, on a logarithmic scale, since the few values beyond a threshold are those that matter. */
export declare function histogram(label: string, bars: Bar[], series: Series[], markers: Marker[]): Markup;
