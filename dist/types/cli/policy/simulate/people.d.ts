import type { Random } from "./random.js";
export declare const COUNTRIES: string[];
export declare const OFFICE: {
    ip: string;
    country: string;
    staff: number;
};
/** This is where a person connects from. */
export interface Place {
    ip: string;
    country: string;
}
/** Picks one of `count` people, of whom the first are the regulars. */
export declare function somebody(random: Random, count: number): number;
export declare function nameOf(person: number): string;
/** Picks where a person is. That is mostly at home, which follows from the person's number, so that nobody has to be remembered. */
export declare function placeOf(random: Random, person: number): Place;
export declare function rentedServer(random: Random): Place;
/** Gives a new address at each call, from a few /56 networks in one /48. */
export declare function rotatingAddresses(random: Random): () => string;
