import type { Random } from "./random.js";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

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

export const WAKING_HOURS = [3, 2, 1, 1, 1, 2, 4, 8, 11, 12, 12, 12, 13, 12, 11, 11, 12, 14, 16, 17, 16, 13, 9, 5];
export const OFFICE_HOURS = [0, 0, 0, 0, 0, 0, 0, 4, 16, 8, 3, 2, 6, 4, 2, 2, 1, 0, 0, 0, 0, 0, 0, 0];
