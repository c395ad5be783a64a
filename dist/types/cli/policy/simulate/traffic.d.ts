import { type Fields, type Scenario } from "./scenario.js";
export declare const KINDS: {
    login: Scenario[];
    payment: Scenario[];
};
/** These options say what traffic to make. */
export interface TrafficOptions {
    kind?: keyof typeof KINDS;
    events?: number;
    seed?: number;
    /** A day has about this many events. */
    perDay?: number;
    /** The start is in Unix milliseconds. */
    start?: number;
}
/** This is one event of synthetic traffic. */
export interface SimulatedEvent {
    time: number;
    event: string;
    input: Fields;
    attack: boolean;
    scenario: string;
}
/** Yields events in order of time. It holds only the episodes that are under way, and a longer run starts as a shorter one does. */
export declare function traffic(options?: TrafficOptions): Generator<SimulatedEvent>;
