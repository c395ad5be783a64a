// This file puts a limiter or a guard on a standard Request. What follows the request, such as a framework's context, goes to the options.
import { optionCheck } from "../core/options.js";
import { guarding, guardingCheck, LIMITING_OPTIONS, limiting, } from "../guards/admission.js";
import { REFUSALS } from "../guards/headers.js";
const checkLimitRequests = optionCheck("limitRequests", LIMITING_OPTIONS);
const checkGuardRequests = guardingCheck("guardRequests");
function admissionOf({ refusal: status, headers }) {
    if (!status)
        return { refusal: undefined, headers };
    const refusal = new Response(REFUSALS[status], { status, headers: { ...headers, "Content-Type": "text/plain" } });
    return { refusal, headers };
}
/** Makes a function that limits requests. A Request has no address, so `id` must say whom to count. */
export function limitRequests(limiter, options) {
    checkLimitRequests(options);
    const judge = limiting(limiter, options);
    return async (...args) => admissionOf(await judge(args));
}
export function guardRequests(guard, options) {
    checkGuardRequests(options);
    const judge = guarding(guard, options);
    return async (...args) => {
        const answer = await judge(args);
        return { ...admissionOf(answer), verdict: answer.verdict };
    };
}
