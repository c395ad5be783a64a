// Writes JSON that means what the value does, or refuses. It keeps its own stack, so no depth overflows the call stack.
import { types } from "node:util";
import { ValidationError, WeirError } from "./errors.js";
import { isPlainObject, namesOf } from "./json-objects.js";
const LIMITS = { depth: 10_000, values: Infinity, error: ValidationError };
const ORDINARY_DEPTH = 16;
/** A longer cycle is refused for its depth. */
const LONGEST_CYCLE = 128;
const SHOWN_STEPS = 12;
const SHOWN_NAME = 64;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON escapes them
const ESCAPED = /["\\\u0000-\u001f\ud800-\udfff]/;
class Unfit {
    reason;
    constructor(reason) {
        this.reason = reason;
    }
}
function quoted(text) {
    return ESCAPED.test(text) ? JSON.stringify(text) : `"${text}"`;
}
function pathOf(stack) {
    const steps = stack.slice(0, SHOWN_STEPS).map(({ names, at }) => {
        const name = names?.[at]?.slice(0, SHOWN_NAME);
        if (name === undefined)
            return `[${at}]`;
        return /^[A-Za-z_$][\w$]*$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
    });
    return steps.join("").replace(/^\./, "") + (stack.length > SHOWN_STEPS ? "..." : "");
}
function converted(value, name, use) {
    const { toJSON } = value;
    if (typeof toJSON !== "function" || (use.evaluated && ArrayBuffer.isView(value)))
        return value;
    const result = toJSON.call(value, `${name}`);
    // The date libraries follow Date in both.
    if (result === null && Number.isNaN(value.valueOf?.()))
        throw new Unfit("an invalid date");
    return result;
}
function scalarText(value) {
    if (typeof value === "string")
        return quoted(value);
    if (typeof value === "number") {
        if (!Number.isFinite(value))
            throw new Unfit("not a finite number");
        return Object.is(value, -0) ? "-0" : `${value}`;
    }
    if (typeof value === "boolean" || value === null)
        return `${value}`;
    throw new Unfit(value === undefined ? "undefined" : `a ${typeof value}`);
}
/** Returns whether JSON.stringify, which is faster, keeps all of it. */
function isOrdinary(value, depthLeft) {
    if (typeof value === "string" || typeof value === "boolean" || value === null)
        return true;
    if (typeof value === "number")
        return Number.isFinite(value) && !Object.is(value, -0);
    if (typeof value !== "object" || !depthLeft || value.toJSON)
        return false;
    if (Array.isArray(value)) {
        for (let at = 0; at < value.length; at++)
            if (!isOrdinary(value[at], depthLeft - 1))
                return false;
        return true;
    }
    if (!isPlainObject(value))
        return false;
    for (const name in value)
        if (!isOrdinary(value[name], depthLeft - 1))
            return false;
    return true;
}
function ordinaryText(value) {
    try {
        return isOrdinary(value, ORDINARY_DEPTH) ? JSON.stringify(value) : undefined;
    }
    catch {
        return undefined; // The slow way finds the path of the getter that threw.
    }
}
function opened(given, value, stack, use) {
    for (let at = Math.max(0, stack.length - LONGEST_CYCLE); at < stack.length; at++)
        if (stack[at]?.given === given)
            throw new Unfit("a circular reference");
    const source = value;
    if (Array.isArray(value))
        return { given, source, names: undefined, length: value.length, at: -1, isEmpty: true };
    const names = isPlainObject(value) ? Object.keys(value) : namesOf(value, use.evaluated);
    if (typeof names === "string")
        throw new Unfit(names);
    if (use.isCode && Object.getOwnPropertySymbols({ ...value }).length)
        throw new Unfit("an object with a symbol for a name");
    return { given, source, names, length: names.length, at: -1, isEmpty: true };
}
function write(root, what, use, stack) {
    const limits = use.limits ?? LIMITS;
    let text = "";
    let count = 0;
    let parent;
    let name = "";
    let given = root;
    for (;;) {
        let value = given;
        if ((typeof value === "object" && value) || typeof value === "bigint")
            value = converted(value, name, use);
        if (typeof value === "object" &&
            value &&
            !Array.isArray(value) &&
            !isPlainObject(value) &&
            types.isBoxedPrimitive(value))
            value = value.valueOf();
        if (value === undefined && parent?.names && use.omits)
            use.onOmit?.(stack.map(({ names, at }) => names?.[at] ?? at));
        else {
            if (parent) {
                if (!parent.isEmpty)
                    text += ",";
                parent.isEmpty = false;
                if (parent.names)
                    text += `${quoted(name)}:`;
            }
            count += parent?.names ? 2 : 1;
            if (count > limits.values)
                throw new limits.error(`${what} has more than ${limits.values} names and values`);
            if (typeof value !== "object" || !value)
                text += scalarText(value);
            else {
                parent = opened(given, value, stack, use);
                if (stack.length === limits.depth)
                    throw new limits.error(`${what} is nested deeper than ${limits.depth} levels, at ${pathOf(stack)}`);
                stack.push(parent);
                text += parent.names ? "{" : "[";
            }
        }
        while (parent && ++parent.at === parent.length) {
            text += parent.names ? "}" : "]";
            stack.pop();
            parent = stack.at(-1);
        }
        if (!parent)
            return text;
        name = parent.names ? parent.names[parent.at] : parent.at;
        given = parent.source[name];
    }
}
/** Writes a value as JSON. An error names `what` and the path, and never a value. */
export function writeJson(value, what, use) {
    const stack = [];
    try {
        const text = use.isCode ? undefined : ordinaryText(value);
        return text && text.length <= (use.limits ?? LIMITS).values ? text : write(value, what, use, stack);
    }
    catch (error) {
        if (error instanceof WeirError)
            throw error;
        const start = `${what} cannot be written as JSON: ${pathOf(stack) || "it"}`;
        if (error instanceof Unfit)
            throw new ValidationError(`${start} is ${error.reason}`);
        throw new ValidationError(`${start} threw an error when it was read`, { cause: error });
    }
}
