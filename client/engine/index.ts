// redis-weir/engine runs the module's own rule engine and ciphers in this process.

import { types } from "node:util";
import { RULE_OPTIONS } from "../commands/rules.js";
import { messageOf, ValidationError } from "../core/errors.js";
import { encodeInput, type Json, type JsonInput, ruleText } from "../core/json.js";
import { optionCheck } from "../core/options.js";
import type { Explanation, RuleOptions } from "../core/rule-types.js";
import { type Bytes, call, host } from "./host.js";

export type { Dialect, Explanation, RuleOptions } from "../core/rule-types.js";
export { Policy, type SubjectId } from "./policy.js";
export type * from "./policy-types.js";

function bytes(value: Bytes, name: string): Bytes {
  if (typeof value === "string" || types.isUint8Array(value) || types.isAnyArrayBuffer(value)) return value;
  throw new ValidationError(`${name} must be a string or bytes`);
}

function placeOf(key: Bytes, field?: Bytes): Bytes[] {
  return [bytes(key, "the key"), ...(field === undefined ? [] : [bytes(field, "the field")])];
}

/** Reads a key file, for sealed rules and values. The keys also serve worker threads that start later. */
export function loadKeys(path: string): void {
  const engine = host();
  try {
    engine.loadKeys(path);
  } catch (error) {
    throw new ValidationError(messageOf(error));
  }
}

/** Returns what CRYPTO.SET, or with a field CRYPTO.HSET, would store. */
export function sealValue(plaintext: Bytes, key: Bytes, field?: Bytes): Buffer {
  return call("SEAL", bytes(plaintext, "the plaintext"), ...placeOf(key, field));
}

export function openValue(envelope: Uint8Array, key: Bytes, field?: Bytes): Buffer {
  return call("OPEN", bytes(envelope, "the envelope"), ...placeOf(key, field));
}

const checkOptions = optionCheck<RuleOptions>("Rule", RULE_OPTIONS);

/** This is a compiled rule, which runs with no server. */
export class Rule {
  readonly #source: string;
  readonly #options: RuleOptions;

  /** Throws unless the rule is sound. `source` may also be what REDISRULE.GET gave for a confidential rule. */
  constructor(source: JsonInput, options: RuleOptions = {}) {
    checkOptions(options);
    this.#options = { ...options };
    this.#source = ruleText(source, this.#options);
    this.#run("CHECK", "");
  }

  #run(action: string, input: JsonInput): string {
    const { strict, dialect } = this.#options;
    const { text, leftOut } = encodeInput(input, "the input");
    return call(action, this.#source, text, `${Boolean(strict)}`, dialect, ...leftOut).toString();
  }

  eval(input: JsonInput): boolean {
    return this.#run("EVAL", input) === "true";
  }

  apply(input: JsonInput): Json {
    return JSON.parse(this.applyAsText(input));
  }

  /** Returns the result as JSON text, in which 64-bit integers are exact. */
  applyAsText(input: JsonInput): string {
    return this.#run("APPLY", input);
  }

  explain(input: JsonInput): Explanation {
    return JSON.parse(this.explainAsText(input));
  }

  explainAsText(input: JsonInput): string {
    return this.#run("EXPLAIN", input);
  }
}
