import { encodeInput, ruleText } from "../core/json.js";
import { optionCheck } from "../core/options.js";
import { policyText } from "../core/policy-text.js";
import { isSlipFor } from "../core/spelling.js";
import { amountText, listOf, membersOf, numberText, objectOf, read, write } from "./checked.js";
import { intervalText } from "./counters.js";
import { flag, keyAnd, parsed, recordOf, same } from "./define.js";
export const RULE_OPTIONS = { dialect: true, strict: true };
const checkPut = optionCheck("put", { ...RULE_OPTIONS, locked: true, confidential: true, ifVersion: true }, (name, value, { confidential }) => value && confidential === undefined && isSlipFor(name, "confidential") ? "confidential" : undefined);
const checkInline = optionCheck("an inline rule", { ...RULE_OPTIONS, inline: true });
const checkBindings = optionCheck("decide", {
    counters: true,
    bumps: true,
    secrets: true,
    secretTexts: true,
    commit: true,
});
const checkBump = optionCheck("a bump", { key: true, amount: true, degradeRate: true, interval: true });
/** Returns the key of a stored rule or policy, as the server knows it. A policy's other keys start with it. */
export function ruleKey(link, id) {
    const name = link.fullName(`${id}`);
    return /^(0|-?[1-9]\d*)$/.test(name) ? `REDISRULE:{${name}}` : name;
}
function byId(parser, id) {
    parser.pushKey(id);
}
function pushInput(parser, input) {
    const { text, leftOut } = encodeInput(input, "the input");
    parser.push(text, ...leftOut);
}
function onInput(parser, id, input) {
    byId(parser, id);
    pushInput(parser, input);
}
function pushOptions(parser, { dialect, strict }) {
    if (dialect)
        parser.push("DIALECT", dialect);
    if (strict)
        parser.push("STRICT");
}
function put(parser, id, rule, options = {}) {
    checkPut(options);
    byId(parser, id);
    const source = options.dialect === "policy" ? policyText(rule) : ruleText(rule, options);
    parser.push(source, `${Boolean(options.locked)}`, `${Boolean(options.confidential)}`);
    pushOptions(parser, options);
    if (options.ifVersion !== undefined)
        parser.push("IFVERSION", numberText(options.ifVersion, "ifVersion"));
}
function decide(parser, rule, input, bindings = {}) {
    membersOf(objectOf(bindings, "the bindings"), "the bindings");
    checkBindings(bindings);
    const bind = (keyword, name, key) => {
        parser.push(keyword, name);
        parser.pushKey(key);
    };
    if (typeof rule === "object" && rule) {
        checkInline(rule);
        parser.push("INLINE", ruleText(rule.inline, rule));
        pushInput(parser, input);
        pushOptions(parser, rule);
    }
    else {
        parser.push("RULE");
        onInput(parser, rule, input);
    }
    for (const [name, key] of membersOf(bindings.counters, "counters"))
        bind("COUNTER", name, key);
    for (const [name, bump] of membersOf(bindings.bumps, "bumps")) {
        checkBump(bump);
        const { key, degradeRate, interval } = objectOf(bump, "a bump");
        bind("BUMP", name, key);
        parser.push(amountText(bump), numberText(degradeRate, "degradeRate"), intervalText(interval));
    }
    for (const [name, key] of membersOf(bindings.secrets, "secrets"))
        bind("SECRET", name, key);
    for (const [name, key] of membersOf(bindings.secretTexts, "secretTexts"))
        bind("SECRETTEXT", name, key);
    if (bindings.commit)
        parser.push("COMMIT", bindings.commit);
}
const ok = same;
const text = (reply) => reply.toString();
/** This is REDISRULE.PUT with DRYRUN, which stores nothing and gives the warnings. */
export const dryPut = write("REDISRULE.PUT", (parser, id, rule, options) => {
    put(parser, id, rule, options);
    parser.push("DRYRUN");
}, (warnings) => warnings.map(text));
/** These are the commands on rules, as node-redis takes them. */
export const rules = {
    put: write("REDISRULE.PUT", put, ok),
    get: read("REDISRULE.GET", byId, text),
    getConfidential: read("REDISRULE.GETCONFI", byId, text),
    info: read("REDISRULE.INFO", byId, (reply) => {
        const { dialect, locked, confidential, strict, version } = recordOf(reply);
        return {
            dialect: String(dialect),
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
    mEval: read("REDISRULE.MEVAL", (parser, id, inputs) => {
        byId(parser, id);
        for (const input of listOf(inputs, "the inputs")) {
            const { text, leftOut } = encodeInput(input, "an input");
            parser.push(...leftOut, text);
        }
    }, (reply) => reply.map(flag)),
    apply: read("REDISRULE.APPLY", onInput, parsed),
    explain: read("REDISRULE.EXPLAIN", onInput, parsed),
    decide: write("REDISRULE.DECIDE", decide, parsed),
    restore: write("REDISRULE.RESTORE", keyAnd(), ok),
};
