// This file finds what an object that is not a plain one holds, as far as JSON can show it.
import { types } from "node:util";
import { isError } from "./errors.js";
const BUILT_IN = [
    [types.isMap, "a Map"],
    [types.isSet, "a Set"],
    [types.isArrayBufferView, "binary data"],
    [types.isAnyArrayBuffer, "binary data"],
    [types.isRegExp, "a RegExp (give a pattern as a string)"],
    [isError, "an Error"],
    [types.isPromise, "a Promise (is an await missing?)"],
];
/** Matches the use of a private field, as written or as TypeScript, esbuild and Babel compile it. Only the source shows one. */
const PRIVATE = /\bthis\.#[\w$]+(?![\w$(])|(?:[cC]lassPrivateField(?:Get|Set|Init)|__private(?:Get|Set))\w*\)?\(this\b/;
const NOTHING = { getters: [], hasCode: false, hasPrivate: false };
const known = new WeakMap();
/** Returns whether a prototype is the root, in this realm or another. */
function isRoot(prototype) {
    return Object.getPrototypeOf(prototype) === null && Object.hasOwn(prototype, "isPrototypeOf");
}
/** Returns whether an object is of no class, whichever realm made it. */
export function isPlainObject(value) {
    const prototype = Object.getPrototypeOf(value);
    return prototype === Object.prototype || prototype === null || isRoot(prototype);
}
function inheritedFrom(prototype) {
    if (!prototype || isRoot(prototype))
        return NOTHING;
    let inherited = known.get(prototype);
    if (inherited)
        return inherited;
    const above = inheritedFrom(Object.getPrototypeOf(prototype));
    const { constructor: maker, ...rest } = Object.getOwnPropertyDescriptors(prototype);
    const members = Object.entries(rest);
    const made = maker?.value;
    inherited = {
        getters: [...above.getters, ...members.filter(([, { get }]) => get).map(([name]) => name)],
        hasCode: above.hasCode || members.some(([, { get, value }]) => get || typeof value === "function"),
        hasPrivate: above.hasPrivate || (typeof made === "function" && PRIVATE.test(Function.prototype.toString.call(made))),
    };
    known.set(prototype, inherited);
    return inherited;
}
/** Returns the names of an object's data, inherited data included and methods left out, or else what it is, for an error. */
export function namesOf(value, withGetters) {
    const prototype = Object.getPrototypeOf(value);
    if (prototype && isRoot(prototype))
        return Object.keys(value);
    const builtIn = BUILT_IN.find(([is]) => is(value));
    if (builtIn)
        return builtIn[1];
    const { getters, hasCode, hasPrivate } = inheritedFrom(prototype);
    const isTagged = Symbol.toStringTag in value;
    const shown = withGetters && !isTagged ? getters : [];
    const names = new Set();
    for (const name in value)
        if ((Object.hasOwn(value, name) || !getters.includes(name)) && typeof Reflect.get(value, name) !== "function")
            names.add(name);
    for (const name of shown)
        names.add(name);
    const isOpaque = hasPrivate ? !shown.length : !names.size && (hasCode || isTagged);
    return isOpaque ? "an object that keeps its data out of sight (give it a toJSON)" : [...names];
}
