// This file takes a request to its answer, for a limiter or a guard. Each framework's adapter only writes that answer down.

import { ValidationError } from "../core/errors.js";
import { type OptionCheck, type OptionNames, optionCheck } from "../core/options.js";
import {
  type Answer,
  answerFor,
  answerForVerdict,
  type Described,
  type HeaderOptions,
  type Judged,
} from "./headers.js";
import type { Limiter } from "./limiter.js";
import { checkName } from "./quota.js";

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

export const LIMITING_OPTIONS: OptionNames<LimitingOptions<[]>> = { id: true, amount: true, name: true };

/** This is what admission needs of a guard. */
export interface Checks<Input, Verdict, Event> {
  check(input: Input, options?: { event?: Event }): Promise<Verdict>;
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

export function guardingCheck(place: string): OptionCheck {
  return optionCheck<GuardingOptions<[], unknown>>(place, { input: true, pass: true, event: true });
}

/** Gives a handler the verdict on its request. */
export interface WithVerdicts<Verdict> {
  /** Throws for a request that this guard has not judged. */
  verdictOf(request: object): Verdict;
}

function checkFunction(value: unknown, name: string): void {
  if (typeof value !== "function") throw new ValidationError(`${name} must be a function of the request`);
}

/**
 * Turns whatever was thrown into an object. Frameworks take a falsy error for leave to go on, and Express takes "route" and
 * "router" for that too.
 */
export function asError(thrown: unknown, source: string): Error {
  if (thrown && typeof thrown === "object") return thrown as Error;
  return new ValidationError(`${source} failed, and gave ${thrown ? "no Error" : "no reason"}`, { cause: thrown });
}

export function limiting<Args extends unknown[]>(
  limiter: Takes,
  options: LimitingOptions<Args>,
): (args: Args, existing?: HeaderOptions["existing"]) => Promise<Answer> {
  const { id, amount, name } = options ?? {};
  if (name !== undefined) checkName(name);
  checkFunction(id, "id");
  if (amount != null) checkFunction(amount, "amount");

  return async (args, existing) => {
    const caller = await id(...args);
    const limit = await (amount ? limiter.take(caller, await amount(...args)) : limiter.take(caller));
    return answerFor(limiter, limit, { name, existing });
  };
}

export function guarding<Args extends unknown[], Input, Verdict extends Judged, Event>(
  guard: Checks<Input, Verdict, Event>,
  options: GuardingOptions<Args, Input, Verdict, Event>,
): (args: Args) => Promise<Answer & { verdict: Verdict }> {
  const { input, pass, event } = options ?? {};
  if (typeof guard?.check !== "function") throw new ValidationError("the guard must come from createGuard");
  checkFunction(input, "input");
  if (!Array.isArray(pass) || !pass.length || !pass.every((action) => typeof action === "string"))
    throw new ValidationError('pass must list the actions that go on to the handler, such as ["allow"]');
  const passing = new Set<string>(pass);

  return async (args) => {
    const verdict = await guard.check(await input(...args), event === undefined ? {} : { event });
    return { ...answerForVerdict(verdict, passing.has(verdict.action)), verdict };
  };
}

/**
 * Remembers each request's verdict, for a framework whose handler gets only the request. Each guard keeps its own, so
 * several can judge one request.
 */
export function remembering<Request extends object, Verdict>(
  ask: (args: [Request]) => Promise<Answer & { verdict: Verdict }>,
): WithVerdicts<Verdict> & { judge(request: Request): Promise<Answer> } {
  const verdicts = new WeakMap<object, Verdict>();
  return {
    async judge(request) {
      const answer = await ask([request]);
      verdicts.set(request, answer.verdict);
      return answer;
    },
    verdictOf(request) {
      const verdict = verdicts.get(request);
      if (!verdict) throw new ValidationError("this guard has not judged the request: put it before the handler");
      return verdict;
    },
  };
}
