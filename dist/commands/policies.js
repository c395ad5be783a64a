// These are the commands on policies. What REDISRULE.KEYS gives, and what the forms with declared keys take, are full names: a
// client's `keyPrefix` is not added to them.
import { createHash } from "node:crypto";
import { ValidationError } from "../core/errors.js";
import { encodeInput } from "../core/json.js";
import { optionCheck } from "../core/options.js";
import { pairsOf } from "../core/pairs.js";
import { policyText } from "../core/policy-text.js";
import { decodeId } from "../core/subject-id.js";
import { listOf, membersOf, numberText, objectOf, read, refuse, write } from "./checked.js";
import { wait } from "./counters.js";
import { flag, parsed, same } from "./define.js";
import { markDurationText, subjectIdText } from "./subject-arguments.js";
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
function pushOptions(parser, options) {
    for (const [name, value] of membersOf(objectOf(options, "the options"), "the options")) {
        if (value === undefined)
            continue;
        if (!Object.hasOwn(KEYWORDS, name))
            throw new ValidationError(`there is no option ${JSON.stringify(name)}`);
        const keyword = KEYWORDS[name];
        if (name === "dryRun" || name === "withValues") {
            if (typeof value !== "boolean")
                refuse(name, "true or false", value);
            if (value)
                parser.push(keyword);
        }
        else if (name === "keys" || name === "secrets")
            for (const key of listOf(value, name)) {
                parser.push(keyword);
                parser.pushKey(key, false);
            }
        else if (name === "policy")
            parser.push(keyword, policyText(value));
        else
            for (const item of name === "views" ? listOf(value, name) : [value])
                parser.push(keyword, item);
    }
}
/** Returns an input as JSON. The policy declares which fields may be missing, so the module need not be told which were undefined. */
function inputText(input) {
    return encodeInput(input, "the input").text;
}
/** Holds the sources whose text is ready to send. A guard sends the same one with every event, and parsing it is not cheap. */
const readyTexts = new WeakMap();
/** A log's key is its policy's key, and then this. */
export const LOG_SUFFIX = ":log";
/** Returns the digest that names a policy in an event's calls. It is that of the exact text that the option `policy` sends. */
export function digestOf(policy) {
    return `sha256:${createHash("sha256").update(policyText(policy)).digest("hex")}`;
}
function textOrDigest(policy) {
    return typeof policy === "string" && DIGEST.test(policy) ? policy : policyText(policy);
}
function pushInline(parser, source) {
    const { name, policy } = objectOf(source, "the inline policy");
    const ready = readyTexts.get(source);
    const text = ready !== undefined && ready === policy ? ready : textOrDigest(policy);
    if (text !== ready)
        readyTexts.set(source, text);
    parser.push(name, text);
}
function onInline() {
    return (parser, source, input, options = {}) => {
        pushInline(parser, source);
        parser.push(inputText(input));
        pushOptions(parser, options);
    };
}
function onTicket() {
    return (parser, source, input, ticket, options) => {
        pushInline(parser, source);
        parser.push(inputText(input), ticket);
        pushOptions(parser, options);
    };
}
function onSubject(parser, source, subject, id, operands) {
    const isInline = typeof source === "object" && source !== null;
    parser.pushKey(isInline ? source.key : source, !isInline);
    parser.push(subject, subjectIdText(id), ...operands);
    if (!isInline)
        return;
    parser.push("INLINE");
    pushInline(parser, source);
}
function onlySubject(parser, source, subject, id) {
    onSubject(parser, source, subject, id, []);
}
function onMark(parser, source, subject, id, mark, duration) {
    onSubject(parser, source, subject, id, [mark, markDurationText(duration)]);
}
function withReport(name, push) {
    const pushAll = (parser, ...args) => {
        push(parser, ...args);
        parser.push("WITHREPORT");
    };
    return write(name, pushAll, ([spelling, found]) => {
        const id = spelling.toString();
        return { id: decodeId(id, id.split("|").length), found: Number(found) > 0 };
    });
}
export const reporting = {
    mark: withReport("REDISRULE.MARK", onMark),
    forget: withReport("REDISRULE.FORGET", onlySubject),
};
const textOrNull = (reply) => (reply === null ? null : String(reply));
/** Reads a verdict. The values are a JSON object, and an outcome is base64. */
function verdictOf([action, rule, retryAfter, shadows, ...rest]) {
    const extras = rest
        .map(String)
        .map((text) => (text.startsWith("{") ? { values: JSON.parse(text) } : { outcome: text }));
    const verdict = { action: String(action), rule: textOrNull(rule), retryAfter: wait(retryAfter) };
    return Object.assign(verdict, { shadows: shadows.map(String) }, ...extras);
}
function keysOf([subjects, id, log]) {
    return {
        subjects: subjects.map(([key, ...secrets]) => (key ? { key: String(key), secrets: secrets.map(String) } : null)),
        id: textOrNull(id),
        log: textOrNull(log),
    };
}
function linesOf(flat) {
    return pairsOf(flat).map(([id, line]) => ({ id: id.toString(), line: line.toString() }));
}
function entriesOf(flat) {
    return linesOf(flat).map(({ id, line }) => {
        const { wait: retryAfter, ...entry } = parsed(line);
        return { id, ...entry, retryAfter: wait(retryAfter) };
    });
}
const checkLog = optionCheck("rules.log", { after: true, count: true });
function onLog(appliesPrefix) {
    return (parser, key, options = {}) => {
        checkLog(options);
        const { after, count } = options;
        parser.pushKey(key, appliesPrefix);
        if (after !== undefined)
            parser.push("AFTER", after);
        if (count !== undefined)
            parser.push("COUNT", numberText(count, "count"));
    };
}
/** This is REDISRULE.LOG on a key's full name, with each entry left as text. */
export const logLines = read("REDISRULE.LOG", onLog(false), linesOf);
/** These are the commands on policies, as node-redis takes them. */
export const policies = {
    check: write("REDISRULE.CHECK", (parser, id, input, options = {}) => {
        parser.pushKey(id);
        parser.push(inputText(input));
        pushOptions(parser, options);
    }, (reply) => verdictOf(reply)),
    subject: read("REDISRULE.SUBJECT", onlySubject, parsed),
    /** Sets a mark for a time. A duration of 0 lifts it. */
    mark: write("REDISRULE.MARK", onMark, same),
    forget: write("REDISRULE.FORGET", onlySubject, flag),
    /** Reads a log, whose `key` is the policy's and then `:log`. */
    log: read("REDISRULE.LOG", onLog(true), entriesOf),
    layout: read("REDISRULE.LAYOUT", (parser, policy) => parser.push(policyText(policy)), parsed),
    keys: read("REDISRULE.KEYS", onInline(), keysOf),
    reserve: write("REDISRULE.RESERVE", onTicket(), (view) => view.toString()),
    resolve: write("REDISRULE.RESOLVE", onInline(), verdictOf),
    settle: write("REDISRULE.SETTLE", onTicket(), same),
    setState: write("REDISRULE.SETSTATE", (parser, states) => {
        for (const [key, state] of listOf(states, "the states")) {
            parser.pushKey(key);
            parser.push(state);
        }
    }, same),
};
