import type { Random } from "./random.js";
export declare const SECOND = 1000;
export declare const MINUTE: number;
export declare const HOUR: number;
export declare const DAY: number;
/** These are an event's fields. No text in them needs quoting in CSV. */
export type Fields = Record<string, string | number>;
/** This is what an episode is played on. */
export interface Stage {
    random: Random;
    /** Says how many people have an account. */
    population: number;
    /** Adds an event, this many milliseconds after the episode's last one. */
    emit(pause: number, event: string, fields: Fields): void;
}
/** This is one kind of episode, such as a visit or an attack. */
export interface Scenario {
    name: string;
    attack: boolean;
    /** Says how many episodes start in a day, for each 10,000 events. */
    frequency: number;
    /** Says how busy each hour of the day is, in UTC. By default all are alike. */
    rhythm?: readonly number[];
    play(stage: Stage): void;
}
export declare const WAKING_HOURS: number[];
export declare const OFFICE_HOURS: number[];
