import type { RedisArgument } from "redis";
import type { Duration } from "../core/duration.js";
import { encodeInput, type JsonInput, ruleText } from "../core/json.js";
import { type OptionNames, optionCheck } from "../core/options.js";
import { policyText } from "../core/policy-text.js";
import type { Dialect, Explanation, RuleOptions } from "../core/rule-types.js";
import { isSlipFor } from "../core/spelling.js";
import { amountText, listOf, membersOf, numberText, objectOf, read, write } from "./checked.js";
import { intervalText } from "./counters.js";
import { flag, keyAnd, type Parser, parsed, recordOf, type Sender, same } from "./define.js";

/** This is a key name, or an integer n that stands for REDISRULE:{n}. */
export type RuleId = string | number;

/** These options say how a rule is stored. */
export interface PutOptions extends RuleOptions {
  locked?: boolean;
  confidential?: boolean;
  /** Stores it only if it is at this version; 0 if it must be new. */
  ifVersion?: number;
}

/** Describes a stored rule. */
export interface RuleInfo {
  dialect: Dialect;
  locked: boolean;
  confidential: boolean;
  strict: boolean;
  version: number;
}

/** This is a stored rule's id, or a rule that a call brings. `inline` is a rule, or what `get` returned. */
export type RuleSource = RuleId | ({ inline: JsonInput } & RuleOptions);

/** Says which counter a decision adds to, and how that falls. */
export interface Bump {
  key: string;
  amount?: number;
  degradeRate: number;
  interval: Duration;
}

/** Binds counters and secrets to a decision. Each name becomes a field of the input. */
export interface Bindings {
  counters?: Record<string, string>;
  bumps?: Record<string, Bump>;
  /** These secrets are parsed if they are JSON, so the text 482913 becomes a number. */
  secrets?: Record<string, string>;
  /** These secrets are always text. */
  secretTexts?: Record<string, string>;
  commit?: "always" | "ifTrue" | "ifFalse";
}

export const RULE_OPTIONS: OptionNames<RuleOptions> = { dialect: true, strict: true };

const checkPut = optionCheck<PutOptions>(
  "put",
  { ...RULE_OPTIONS, locked: true, confidential: true, ifVersion: true },
  (name, value, { confidential }) =>
    value && confidential === undefined && isSlipFor(name, "confidential") ? "confidential" : undefined,
);
const checkInline = optionCheck<Exclude<RuleSource, RuleId>>("an inline rule", { ...RULE_OPTIONS, inline: true });
const checkBindings = optionCheck<Bindings>("decide", {
  counters: true,
  bumps: true,
  secrets: true,
  secretTexts: true,
  commit: true,
});
const checkBump = optionCheck<Bump>("a bump", { key: true, amount: true, degradeRate: true, interval: true });

/** Returns the key of a stored rule or policy, as the server knows it. A policy's other keys start with it. */
export function ruleKey(link: Pick<Sender, "fullName">, id: RuleId): string {
  const name = link.fullName(`${id}`);
  return /^(0|-?[1-9]\d*)$/.test(name) ? `REDISRULE:{${name}}` : name;
}

function byId(parser: Parser, id: RuleId): void {
  parser.pushKey(id as RedisArgument);
}

function pushInput(parser: Parser, input: JsonInput): void {
  const { text, leftOut } = encodeInput(input, "the input");
  parser.push(text, ...leftOut);
}

function onInput(parser: Parser, id: RuleId, input: JsonInput): void {
  byId(parser, id);
  pushInput(parser, input);
}

function pushOptions(parser: Parser, { dialect, strict }: RuleOptions): void {
  if (dialect) parser.push("DIALECT", dialect);
  if (strict) parser.push("STRICT");
}

function put(parser: Parser, id: RuleId, rule: JsonInput, options: PutOptions = {}): void {
  checkPut(options);
  byId(parser, id);
  const source = options.dialect === "policy" ? policyText(rule) : ruleText(rule, options);
  parser.push(source, `${Boolean(options.locked)}`, `${Boolean(options.confidential)}`);
  pushOptions(parser, options);
  if (options.ifVersion !== undefined) parser.push("IFVERSION", numberText(options.ifVersion, "ifVersion"));
}

function decide(parser: Parser, rule: RuleSource, input: JsonInput, bindings: Bindings = {}): void {
  membersOf(objectOf(bindings, "the bindings") as Record<string, unknown>, "the bindings");
  checkBindings(bindings);
  const bind = (keyword: string, name: string, key: string): void => {
    parser.push(keyword, name);
    parser.pushKey(key);
  };
  if (typeof rule === "object" && rule) {
    checkInline(rule);
    parser.push("INLINE", ruleText(rule.inline, rule));
    pushInput(parser, input);
    pushOptions(parser, rule);
  } else {
    parser.push("RULE");
    onInput(parser, rule, input);
  }
  for (const [name, key] of membersOf(bindings.counters, "counters")) bind("COUNTER", name, key);
  for (const [name, bump] of membersOf(bindings.bumps, "bumps")) {
    checkBump(bump);
    const { key, degradeRate, interval } = objectOf(bump, "a bump");
    bind("BUMP", name, key);
    parser.push(amountText(bump), numberText(degradeRate, "degradeRate"), intervalText(interval));
  }
  for (const [name, key] of membersOf(bindings.secrets, "secrets")) bind("SECRET", name, key);
  for (const [name, key] of membersOf(bindings.secretTexts, "secretTexts")) bind("SECRETTEXT", name, key);
  if (bindings.commit) parser.push("COMMIT", bindings.commit);
}

const ok = same<"OK">;
const text = (reply: RedisArgument): string => reply.toString();

/** This is REDISRULE.PUT with DRYRUN, which stores nothing and gives the warnings. */
export const dryPut = write(
  "REDISRULE.PUT",
  (parser, id: RuleId, rule: JsonInput, options: PutOptions) => {
    put(parser, id, rule, options);
    parser.push("DRYRUN");
  },
  (warnings: RedisArgument[]) => warnings.map(text),
);

/** These are the commands on rules, as node-redis takes them. */
export const rules = {
  put: write("REDISRULE.PUT", put, ok),
  get: read("REDISRULE.GET", byId, text),
  getConfidential: read("REDISRULE.GETCONFI", byId, text),
  info: read("REDISRULE.INFO", byId, (reply: object): RuleInfo => {
    const { dialect, locked, confidential, strict, version } = recordOf(reply);
    return {
      dialect: String(dialect) as Dialect,
      locked: flag(locked),
      confidential: flag(confidential),
      strict: flag(strict),
      version: Number(version),
    };
  }),
  lock: write("REDISRULE.LOCK", byId, ok),
  unlock: write("REDISRULE.UNLOCK", byId, ok),
  del: write("REDISRULE.DEL", byId, ok),
  eval: read("REDISRULE.EVAL", onInput, flag),
  mEval: read(
    "REDISRULE.MEVAL",
    (parser, id: RuleId, inputs: readonly JsonInput[]) => {
      byId(parser, id);
      for (const input of listOf(inputs, "the inputs")) {
        const { text, leftOut } = encodeInput(input, "an input");
        parser.push(...leftOut, text);
      }
    },
    (reply: unknown[]) => reply.map(flag),
  ),
  apply: read("REDISRULE.APPLY", onInput, parsed<unknown>),
  explain: read("REDISRULE.EXPLAIN", onInput, parsed<Explanation>),
  decide: write("REDISRULE.DECIDE", decide, parsed<unknown>),
  restore: write("REDISRULE.RESTORE", keyAnd<[state: Buffer]>(), ok),
};
