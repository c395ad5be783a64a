import type { PolicyOutline } from "../../engine/index.js";
import type { Judged } from "../types.js";
import { Distribution } from "./distribution.js";
import { Ranking } from "./ranking.js";
import { Timeline } from "./timeline.js";
interface Watched {
    name: string;
    stopped: Ranking;
    /** Ranks subjects by their stops with the label false alone, since attackers fill the other ranking. */
    wronged: Ranking;
    members: {
        member: string;
        events: Set<string>;
        distribution: Distribution;
    }[];
}
/** Collects the timeline, the distributions and the rankings from each verdict. */
export declare class Collector {
    readonly policy: PolicyOutline;
    readonly isLabelled: boolean;
    /** An action is any word, so this one is taken to let an event through, and all others to stop it. */
    readonly passing: string;
    readonly timeline: Timeline;
    readonly subjects: Watched[];
    /** Counts the stopped events, by their label. */
    readonly stopped: {
        positive: number;
        negative: number;
    };
    /** Counts the events that only one of the two policies stops. */
    readonly newly: {
        stopped: number;
        passed: number;
        mistaken: number;
    };
    /** Gives each rule's series in the timeline. The default is under null. */
    readonly series: Map<string | null, number>;
    constructor(policy: PolicyOutline, isLabelled: boolean);
    add({ event: { time, event }, outcome, against, label }: Judged): void;
}
export {};
