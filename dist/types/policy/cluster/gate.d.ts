import type { RedisArgument } from "redis";
/** Gives the places back. After an outage, everyone who waits goes on, so that each finds out within one deadline. */
export type Leave = (metOutage: boolean) => void;
/** Admits events to their rounds, a few for each subject at a time. */
export declare class Gate {
    #private;
    /** Takes a place with each subject. They are taken in the order of their keys, so no two events wait for each other. */
    enter(keys: RedisArgument[]): Promise<Leave>;
}
