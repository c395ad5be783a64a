import { type Fields, type Scenario } from "./scenario.js";
export declare const KINDS: {
    login: Scenario[];
    payment: Scenario[];
};
export interface TrafficOptions {
    kind?: keyof typeof KINDS;
    events?: number;
    seed?: number;
    /** About how many events a day has. */
    perDay?: number;
    /** Unix milliseconds. */
    start?: number;
}
export interface SimulatedEvent {
    time: number;
    event: string;
    input: Fields;
    attack: boolean;
    scenario: string;
}
/** Events in order of time. It holds only the episodes that are under way, and a longer run starts as a shorter one does. */
export declare function traffic(options?: TrafficOptions): Generator<SimulatedEvent>;
