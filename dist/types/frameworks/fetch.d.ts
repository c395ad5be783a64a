import { type Checks, type GuardingOptions, type Judged, type LimitingOptions, type Takes } from "../guards/admission.js";
export type { GuardingOptions, LimitingOptions };
/** This is the answer for one request. */
export interface Admission {
    /** This is the response to give. It is undefined if the request may go on. */
    refusal: Response | undefined;
    /** These headers are for your own response. A refusal has them already. */
    headers: Record<string, string>;
}
/** A function that names no parameter is still given the request. */
type Call<Args extends unknown[]> = Args extends [] ? [request: Request] : Args;
/** Makes a function that limits requests. A Request has no address, so `id` must say whom to count. */
export declare function limitRequests<Args extends unknown[] = [request: Request]>(limiter: Takes, options: LimitingOptions<Args>): (...args: Call<Args>) => Promise<Admission>;
export declare function guardRequests<Input, Verdict extends Judged, Event, Args extends unknown[] = [request: Request]>(guard: Checks<Input, Verdict, Event>, options: GuardingOptions<Args, NoInfer<Input>, NoInfer<Verdict>, NoInfer<Event>>): (...args: Call<Args>) => Promise<Admission & {
    verdict: Verdict;
}>;
