// This file takes a request to its answer, for a limiter or a guard. Each framework's adapter only writes that answer down.
import { ValidationError } from "../core/errors.js";
import { optionCheck } from "../core/options.js";
import { answerFor, answerForVerdict, } from "./headers.js";
import { checkName } from "./quota.js";
export const LIMITING_OPTIONS = { id: true, amount: true, name: true };
export function guardingCheck(place) {
    return optionCheck(place, { input: true, pass: true, event: true });
}
function checkFunction(value, name) {
    if (typeof value !== "function")
        throw new ValidationError(`${name} must be a function of the request`);
}
/**
 * Turns whatever was thrown into an object. Frameworks take a falsy error for leave to go on, and Express takes "route" and
 * "router" for that too.
 */
export function asError(thrown, source) {
    if (thrown && typeof thrown === "object")
        return thrown;
    return new ValidationError(`${source} failed, and gave ${thrown ? "no Error" : "no reason"}`, { cause: thrown });
}
export function limiting(limiter, options) {
    const { id, amount, name } = options ?? {};
    if (name !== undefined)
        checkName(name);
    checkFunction(id, "id");
    if (amount != null)
        checkFunction(amount, "amount");
    return async (args, existing) => {
        const caller = await id(...args);
        const limit = await (amount ? limiter.take(caller, await amount(...args)) : limiter.take(caller));
        return answerFor(limiter, limit, { name, existing });
    };
}
export function guarding(guard, options) {
    const { input, pass, event } = options ?? {};
    if (typeof guard?.check !== "function")
        throw new ValidationError("the guard must come from createGuard");
    checkFunction(input, "input");
    if (!Array.isArray(pass) || !pass.length || !pass.every((action) => typeof action === "string"))
        throw new ValidationError('pass must list the actions that go on to the handler, such as ["allow"]');
    const passing = new Set(pass);
    return async (args) => {
        const verdict = await guard.check(await input(...args), event === undefined ? {} : { event });
        return { ...answerForVerdict(verdict, passing.has(verdict.action)), verdict };
    };
}
/**
 * Remembers each request's verdict, for a framework whose handler gets only the request. Each guard keeps its own, so
 * several can judge one request.
 */
export function remembering(ask) {
    const verdicts = new WeakMap();
    return {
        async judge(request) {
            const answer = await ask([request]);
            verdicts.set(request, answer.verdict);
            return answer;
        },
        verdictOf(request) {
            const verdict = verdicts.get(request);
            if (!verdict)
                throw new ValidationError("this guard has not judged the request: put it before the handler");
            return verdict;
        },
    };
}
