// This file puts a limiter or a guard on a standard Request. What follows the request, such as a framework's context, goes to the options.

import { optionCheck } from "../core/options.js";
import {
  type Checks,
  type GuardingOptions,
  guarding,
  guardingCheck,
  type Judged,
  LIMITING_OPTIONS,
  type LimitingOptions,
  limiting,
  type Takes,
} from "../guards/admission.js";
import { type Answer, REFUSALS } from "../guards/headers.js";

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

const checkLimitRequests = optionCheck<LimitingOptions<[]>>("limitRequests", LIMITING_OPTIONS);
const checkGuardRequests = guardingCheck("guardRequests");

function admissionOf({ refusal: status, headers }: Answer): Admission {
  if (!status) return { refusal: undefined, headers };
  const refusal = new Response(REFUSALS[status], { status, headers: { ...headers, "Content-Type": "text/plain" } });
  return { refusal, headers };
}

/** Makes a function that limits requests. A Request has no address, so `id` must say whom to count. */
export function limitRequests<Args extends unknown[] = [request: Request]>(
  limiter: Takes,
  options: LimitingOptions<Args>,
): (...args: Call<Args>) => Promise<Admission> {
  checkLimitRequests(options);
  const judge = limiting(limiter, options);
  return async (...args) => admissionOf(await judge(args as Args));
}

export function guardRequests<Input, Verdict extends Judged, Event, Args extends unknown[] = [request: Request]>(
  guard: Checks<Input, Verdict, Event>,
  options: GuardingOptions<Args, NoInfer<Input>, NoInfer<Verdict>, NoInfer<Event>>,
): (...args: Call<Args>) => Promise<Admission & { verdict: Verdict }> {
  checkGuardRequests(options);
  const judge = guarding(guard, options);
  return async (...args) => {
    const answer = await judge(args as Args);
    return { ...admissionOf(answer), verdict: answer.verdict };
  };
}
