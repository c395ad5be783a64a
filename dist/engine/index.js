// redis-weir/engine runs the module's own rule engine and ciphers in this process.
import { types } from "node:util";
import { RULE_OPTIONS } from "../commands/rules.js";
import { messageOf, ValidationError } from "../core/errors.js";
import { encodeInput, ruleText } from "../core/json.js";
import { optionCheck } from "../core/options.js";
import { call, host } from "./host.js";
export { Policy } from "./policy.js";
function bytes(value, name) {
    if (typeof value === "string" || types.isUint8Array(value) || types.isAnyArrayBuffer(value))
        return value;
    throw new ValidationError(`${name} must be a string or bytes`);
}
function placeOf(key, field) {
    return [bytes(key, "the key"), ...(field === undefined ? [] : [bytes(field, "the field")])];
}
/** Reads a key file, for sealed rules and values. The keys also serve worker threads that start later. */
export function loadKeys(path) {
    const engine = host();
    try {
        engine.loadKeys(path);
    }
    catch (error) {
        throw new ValidationError(messageOf(error));
    }
}
/** Returns what CRYPTO.SET, or with a field CRYPTO.HSET, would store. */
export function sealValue(plaintext, key, field) {
    return call("SEAL", bytes(plaintext, "the plaintext"), ...placeOf(key, field));
}
export function openValue(envelope, key, field) {
    return call("OPEN", bytes(envelope, "the envelope"), ...placeOf(key, field));
}
const checkOptions = optionCheck("Rule", RULE_OPTIONS);
/** This is a compiled rule, which runs with no server. */
export class Rule {
    #source;
    #options;
    /** Throws unless the rule is sound. `source` may also be what REDISRULE.GET gave for a confidential rule. */
    constructor(source, options = {}) {
        checkOptions(options);
        this.#options = { ...options };
        this.#source = ruleText(source, this.#options);
        this.#run("CHECK", "");
    }
    #run(action, input) {
        const { strict, dialect } = this.#options;
        const { text, leftOut } = encodeInput(input, "the input");
        return call(action, this.#source, text, `${Boolean(strict)}`, dialect, ...leftOut).toString();
    }
    eval(input) {
        return this.#run("EVAL", input) === "true";
    }
    apply(input) {
        return JSON.parse(this.applyAsText(input));
    }
    /** Returns the result as JSON text, in which 64-bit integers are exact. */
    applyAsText(input) {
        return this.#run("APPLY", input);
    }
    explain(input) {
        return JSON.parse(this.explainAsText(input));
    }
    explainAsText(input) {
        return this.#run("EXPLAIN", input);
    }
}
