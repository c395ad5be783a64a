import { type OptionCheck, type OptionNames } from "../core/options.js";
import { type Answer, type Described, type HeaderOptions, type Judged } from "./headers.js";
import type { Limiter } from "./limiter.js";
export type { Judged };
/** This is what admission needs of a limiter. */
export type Takes = Described & Pick<Limiter, "take">;
/** These options say how a request is counted. */
export interface LimitingOptions<Args extends unknown[]> extends Pick<HeaderOptions, "name"> {
    /** Returns whom to count. */
    id(...args: Args): string | Promise<string>;
    /** Returns what the request costs. The default is 1. */
    amount?(...args: Args): number | Promise<number>;
}
export declare const LIMITING_OPTIONS: OptionNames<LimitingOptions<[]>>;
/** This is what admission needs of a guard. */
export interface Checks<Input, Verdict, Event> {
    check(input: Input, options?: {
        event?: Event;
    }): Promise<Verdict>;
}
/** These options turn a request into an event, and its verdict into an answer. */
export interface GuardingOptions<Args extends unknown[], Input, Verdict extends Judged = Judged, Event = string> {
    /** Returns the policy's input for a request. */
    input(...args: Args): Input | Promise<Input>;
    /** Lists the actions that go on to the handler. Any other is refused. */
    pass: readonly Verdict["action"][];
    /** The default is `check`. */
    event?: Event;
}
export declare function guardingCheck(place: string): OptionCheck;
/** Gives a handler the verdict on its request. */
export interface WithVerdicts<Verdict> {
    /** Throws for a request that this guard has not judged. */
    verdictOf(request: object): Verdict;
}
/**
 * Turns whatever was thrown into an object. Frameworks take a falsy error for leave to go on, and Express takes "route" and
 * "router" for that too.
 */
export declare function asError(thrown: unknown, source: string): Error;
export declare function limiting<Args extends unknown[]>(limiter: Takes, options: LimitingOptions<Args>): (args: Args, existing?: HeaderOptions["existing"]) => Promise<Answer>;
export declare function guarding<Args extends unknown[], Input, Verdict extends Judged, Event>(guard: Checks<Input, Verdict, Event>, options: GuardingOptions<Args, Input, Verdict, Event>): (args: Args) => Promise<Answer & {
    verdict: Verdict;
}>;
/**
 * Remembers each request's verdict, for a framework whose handler gets only the request. Each guard keeps its own, so
 * several can judge one request.
 */
export declare function remembering<Request extends object, Verdict>(ask: (args: [Request]) => Promise<Answer & {
    verdict: Verdict;
}>): WithVerdicts<Verdict> & {
    judge(request: Request): Promise<Answer>;
};
