import { type Markup } from "./markup.js";
import type { Timeline } from "./timeline.js";
export interface Series {
    name: string;
    /** A class of the style sheet. */
    colour: string;
    counts: number[];
}
export interface Marker {
    /** How many bars are to its left. */
    position: number;
    text: string;
    isShadow: boolean;
}
export declare function key(colour: string): Markup;
export declare function legend(series: Omit<Series, "counts">[]): Markup;
/** The series on top of each other, the first lowest. */
export declare function timeChart(label: string, { start, step, length }: Timeline, series: Series[], height: number): Markup;
export declare function sparkline(counts: number[], colour: string): Markup;
export declare function shareBar(share: number, colour: string): Markup;
export interface Bar {
    tip: string;
    /** For the axis, and where on the bar it goes, from 0 to 1. */
    text: string;
    at: number;
}
/** The series side by side, on a logarithmic scale, since the few values beyond a threshold are those that matter. */
export declare function histogram(label: string, bars: Bar[], series: Series[], markers: Marker[]): Markup;
