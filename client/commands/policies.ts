// These are the commands on policies. What REDISRULE.KEYS gives, and what the forms with declared keys take, are full names: a
// client's `keyPrefix` is not added to them.

import { createHash } from "node:crypto";
import type { RedisArgument } from "redis";
import type { Duration } from "../core/duration.js";
import { ValidationError } from "../core/errors.js";
import { encodeInput, type JsonInput } from "../core/json.js";
import { optionCheck } from "../core/options.js";
import { pairsOf } from "../core/pairs.js";
import { policyText } from "../core/policy-text.js";
import { decodeId } from "../core/subject-id.js";
import type { Verdict } from "../core/verdict.js";
import type { IdTypeName } from "../generated/language.js";
import { listOf, membersOf, numberText, objectOf, read, refuse, write } from "./checked.js";
import { wait } from "./counters.js";
import { type Definition, flag, type Parser, parsed, same } from "./define.js";
import type { RuleId } from "./rules.js";
import { markDurationText, type SubjectId, subjectIdText } from "./subject-arguments.js";

export type { Verdict };

/** These options name an event. */
export interface EventOptions {
  /** The default is `check`. */
  event?: string;
  /** For ten minutes, a repeat with this token gets the first reply and records nothing. */
  id?: string;
}

/** These are the keys that a call declares, by their full names. */
export interface DeclaredKeys {
  keys?: readonly RedisArgument[];
  secrets?: readonly RedisArgument[];
}

/** These are the options of REDISRULE.CHECK. */
export interface CheckOptions extends EventOptions, DeclaredKeys {
  dryRun?: boolean;
  withValues?: boolean;
}

/** This option goes with a digest, for a shard that lacks the policy. */
export interface TextOption {
  /** This is the policy that the digest names. The shard remembers it. */
  policy?: JsonInput;
}

/** These are the options of round 1. */
export type ReserveOptions = Omit<CheckOptions, "id" | "withValues"> & TextOption;
/** These are the options of round 2, or of the one call for keys that share a slot. */
export type ResolveOptions = CheckOptions & TextOption & { ticket?: string; views?: readonly string[] };
/** These are the options of round 3. With no outcome, the reservation is taken back. */
export type SettleOptions = Omit<ReserveOptions, "dryRun"> & { outcome?: string };

/** This is a policy that a call brings with it. */
export interface InlinePolicy {
  /** This is the key that it is stored under. */
  name: string;
  /** This is a document, its JSON or YAML, or what `get` returned. An event's calls also take its digest. */
  policy: JsonInput;
}

/** This is a stored policy or, for a cluster, the policy itself and the subject's own key. */
export type SubjectSource = RuleId | (InlinePolicy & { key: string });

/** These are the keys that an event needs. */
export interface EventKeys {
  /** The subjects are in the policy's order. One that is left out of the event is null. */
  subjects: ({ key: string; secrets: string[] } | null)[];
  id: string | null;
  log: string | null;
}

/** Says how one subject's keys are made. */
export interface SubjectLayout {
  name: string;
  by: { field: string; type: IdTypeName }[];
  v4: number;
  v6: number;
  secrets: string[];
}

/** Says how a policy's keys are made. */
export interface PolicyLayout {
  subjects: SubjectLayout[];
  log: boolean;
}

/** These options choose a page of a log. */
export interface LogOptions {
  /** The page starts after the entry that has this id. */
  after?: string;
  count?: number;
}

/** This is an entry of a log as JSON text, in which 64-bit integers are exact. */
export interface LogLine {
  id: string;
  line: string;
}

/** This is one event of a log, with its verdict. */
export interface LogEntry {
  id: string;
  /** The time is in milliseconds since 1970. */
  time: number;
  event: string;
  input: Record<string, unknown>;
  action: string;
  rule: string | null;
  retryAfter: number;
  shadows: string[];
}

const KEYWORDS = {
  event: "EVENT",
  id: "ID",
  ticket: "TICKET",
  outcome: "OUTCOME",
  dryRun: "DRYRUN",
  withValues: "WITHVALUES",
  views: "VIEW",
  keys: "KEY",
  secrets: "SECRET",
  policy: "POLICY",
};
const DIGEST = /^sha256:[0-9a-f]{64}$/;

/** Adds a call's options. An unknown one is refused: with `dryrun` or `Event`, a call would count what it should not. */
function pushOptions(parser: Parser, options: ResolveOptions & SettleOptions): void {
  for (const [name, value] of membersOf(objectOf(options, "the options") as Record<string, unknown>, "the options")) {
    if (value === undefined) continue;
    if (!Object.hasOwn(KEYWORDS, name)) throw new ValidationError(`there is no option ${JSON.stringify(name)}`);
    const keyword = KEYWORDS[name as keyof typeof KEYWORDS];
    if (name === "dryRun" || name === "withValues") {
      if (typeof value !== "boolean") refuse(name, "true or false", value);
      if (value) parser.push(keyword);
    } else if (name === "keys" || name === "secrets")
      for (const key of listOf(value as string[], name)) {
        parser.push(keyword);
        parser.pushKey(key, false);
      }
    else if (name === "policy") parser.push(keyword, policyText(value as JsonInput));
    else
      for (const item of name === "views" ? listOf(value as string[], name) : [value])
        parser.push(keyword, item as string);
  }
}

/** Returns an input as JSON. The policy declares which fields may be missing, so the module need not be told which were undefined. */
function inputText(input: JsonInput): string {
  return encodeInput(input, "the input").text;
}

/** Holds the sources whose text is ready to send. A guard sends the same one with every event, and parsing it is not cheap. */
const readyTexts = new WeakMap<InlinePolicy, string>();

/** A log's key is its policy's key, and then this. */
export const LOG_SUFFIX = ":log";

/** Returns the digest that names a policy in an event's calls. It is that of the exact text that the option `policy` sends. */
export function digestOf(policy: JsonInput): string {
  return `sha256:${createHash("sha256").update(policyText(policy)).digest("hex")}`;
}

function textOrDigest(policy: JsonInput): string {
  return typeof policy === "string" && DIGEST.test(policy) ? policy : policyText(policy);
}

function pushInline(parser: Parser, source: InlinePolicy): void {
  const { name, policy } = objectOf(source, "the inline policy");
  const ready = readyTexts.get(source);
  const text = ready !== undefined && ready === policy ? ready : textOrDigest(policy);
  if (text !== ready) readyTexts.set(source, text);
  parser.push(name, text);
}

function onInline<Options extends object>(): (
  parser: Parser,
  source: InlinePolicy,
  input: JsonInput,
  options?: Options,
) => void {
  return (parser, source, input, options = {} as Options) => {
    pushInline(parser, source);
    parser.push(inputText(input));
    pushOptions(parser, options);
  };
}

function onTicket<Options extends object>(): (
  parser: Parser,
  source: InlinePolicy,
  input: JsonInput,
  ticket: string,
  options: Options,
) => void {
  return (parser, source, input, ticket, options) => {
    pushInline(parser, source);
    parser.push(inputText(input), ticket);
    pushOptions(parser, options);
  };
}

function onSubject(parser: Parser, source: SubjectSource, subject: string, id: SubjectId, operands: string[]): void {
  const isInline = typeof source === "object" && source !== null;
  parser.pushKey(isInline ? source.key : (source as string), !isInline);
  parser.push(subject, subjectIdText(id), ...operands);
  if (!isInline) return;
  parser.push("INLINE");
  pushInline(parser, source);
}

function onlySubject(parser: Parser, source: SubjectSource, subject: string, id: SubjectId): void {
  onSubject(parser, source, subject, id, []);
}

function onMark(
  parser: Parser,
  source: SubjectSource,
  subject: string,
  id: SubjectId,
  mark: string,
  duration: Duration,
): void {
  onSubject(parser, source, subject, id, [mark, markDurationText(duration)]);
}

/** Tells what a change at the help desk found. */
export interface DeskReport {
  /** This is the id of the subject that was changed. For an address, it may be a wider network than was given. */
  id: string;
  /** Says whether the mark was on, or the subject had a state to forget. */
  found: boolean;
}

function withReport<Args extends unknown[]>(
  name: string,
  push: (parser: Parser, ...args: Args) => void,
): Definition<Args, DeskReport> {
  const pushAll = (parser: Parser, ...args: Args): void => {
    push(parser, ...args);
    parser.push("WITHREPORT");
  };
  return write(name, pushAll, ([spelling, found]: [RedisArgument, number]): DeskReport => {
    const id = spelling.toString();
    return { id: decodeId(id, id.split("|").length), found: Number(found) > 0 };
  });
}

export const reporting = {
  mark: withReport("REDISRULE.MARK", onMark),
  forget: withReport("REDISRULE.FORGET", onlySubject),
};

const textOrNull = (reply: unknown): string | null => (reply === null ? null : String(reply));

/** Reads a verdict. The values are a JSON object, and an outcome is base64. */
function verdictOf([action, rule, retryAfter, shadows, ...rest]: unknown[]): Verdict & { outcome?: string } {
  const extras = rest
    .map(String)
    .map((text) => (text.startsWith("{") ? { values: JSON.parse(text) } : { outcome: text }));
  const verdict = { action: String(action), rule: textOrNull(rule), retryAfter: wait(retryAfter) };
  return Object.assign(verdict, { shadows: (shadows as unknown[]).map(String) }, ...extras);
}

function keysOf([subjects, id, log]: [unknown[][], unknown, unknown]): EventKeys {
  return {
    subjects: subjects.map(([key, ...secrets]) => (key ? { key: String(key), secrets: secrets.map(String) } : null)),
    id: textOrNull(id),
    log: textOrNull(log),
  };
}

function linesOf(flat: RedisArgument[]): LogLine[] {
  return pairsOf(flat).map(([id, line]) => ({ id: id.toString(), line: line.toString() }));
}

function entriesOf(flat: RedisArgument[]): LogEntry[] {
  return linesOf(flat).map(({ id, line }) => {
    const { wait: retryAfter, ...entry } = parsed<Omit<LogEntry, "id" | "retryAfter"> & { wait: number }>(line);
    return { id, ...entry, retryAfter: wait(retryAfter) };
  });
}

const checkLog = optionCheck<LogOptions>("rules.log", { after: true, count: true });

function onLog(appliesPrefix: boolean): (parser: Parser, key: string, options?: LogOptions) => void {
  return (parser, key, options = {}) => {
    checkLog(options);
    const { after, count } = options;
    parser.pushKey(key, appliesPrefix);
    if (after !== undefined) parser.push("AFTER", after);
    if (count !== undefined) parser.push("COUNT", numberText(count, "count"));
  };
}

/** This is REDISRULE.LOG on a key's full name, with each entry left as text. */
export const logLines = read("REDISRULE.LOG", onLog(false), linesOf);

/** These are the commands on policies, as node-redis takes them. */
export const policies = {
  check: write(
    "REDISRULE.CHECK",
    (parser, id: RuleId, input: JsonInput, options: CheckOptions = {}) => {
      parser.pushKey(id as string);
      parser.push(inputText(input));
      pushOptions(parser, options);
    },
    (reply: unknown[]): Verdict => verdictOf(reply),
  ),
  subject: read("REDISRULE.SUBJECT", onlySubject, parsed<Record<string, number | boolean>>),
  /** Sets a mark for a time. A duration of 0 lifts it. */
  mark: write("REDISRULE.MARK", onMark, same<"OK">),
  forget: write("REDISRULE.FORGET", onlySubject, flag),
  /** Reads a log, whose `key` is the policy's and then `:log`. */
  log: read("REDISRULE.LOG", onLog(true), entriesOf),
  layout: read(
    "REDISRULE.LAYOUT",
    (parser, policy: JsonInput) => parser.push(policyText(policy)),
    parsed<PolicyLayout>,
  ),
  keys: read("REDISRULE.KEYS", onInline<EventOptions & TextOption>(), keysOf),
  reserve: write("REDISRULE.RESERVE", onTicket<ReserveOptions>(), (view: RedisArgument) => view.toString()),
  resolve: write("REDISRULE.RESOLVE", onInline<ResolveOptions>(), verdictOf),
  settle: write("REDISRULE.SETTLE", onTicket<SettleOptions>(), same<"OK">),
  setState: write(
    "REDISRULE.SETSTATE",
    (parser, states: readonly [key: string, state: Buffer][]) => {
      for (const [key, state] of listOf(states, "the states")) {
        parser.pushKey(key);
        parser.push(state);
      }
    },
    same<"OK">,
  ),
};
