import { jsonText } from "../core/json.js";
import { intervalText } from "./counters.js";
import { argument, flag, keyAnd, parsed, read, recordOf, same, write } from "./define.js";
function byId(parser, id) {
    parser.pushKey(argument(id));
}
function onInput(parser, id, input) {
    byId(parser, id);
    parser.push(jsonText(input, "the input"));
}
function pushOptions(parser, { dialect, strict }) {
    if (dialect)
        parser.push("DIALECT", dialect);
    if (strict)
        parser.push("STRICT");
}
function put(parser, id, rule, options = {}) {
    byId(parser, id);
    parser.push(jsonText(rule, "the rule"), `${Boolean(options.locked)}`, `${Boolean(options.confidential)}`);
    pushOptions(parser, options);
    if (options.ifVersion !== undefined)
        parser.push("IFVERSION", `${options.ifVersion}`);
}
function decide(parser, rule, input, bindings = {}) {
    const bind = (keyword, name, key) => {
        parser.push(keyword, name);
        parser.pushKey(key);
    };
    if (typeof rule === "object") {
        parser.push("INLINE", jsonText(rule.inline, "the rule"), jsonText(input, "the input"));
        pushOptions(parser, rule);
    }
    else {
        parser.push("RULE");
        onInput(parser, rule, input);
    }
    for (const [name, key] of Object.entries(bindings.counters ?? {}))
        bind("COUNTER", name, key);
    for (const [name, { key, amount = 1, degradeRate, interval }] of Object.entries(bindings.bumps ?? {})) {
        bind("BUMP", name, key);
        parser.push(`${amount}`, `${degradeRate}`, intervalText(interval));
    }
    for (const [name, key] of Object.entries(bindings.secrets ?? {}))
        bind("SECRET", name, key);
    for (const [name, key] of Object.entries(bindings.secretTexts ?? {}))
        bind("SECRETTEXT", name, key);
    if (bindings.commit)
        parser.push("COMMIT", bindings.commit);
}
const ok = same;
const text = (reply) => reply.toString();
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
        for (const input of inputs)
            parser.push(jsonText(input, "an input"));
    }, (reply) => reply.map(flag)),
    apply: read("REDISRULE.APPLY", onInput, parsed),
    explain: read("REDISRULE.EXPLAIN", onInput, parsed),
    decide: write("REDISRULE.DECIDE", decide, parsed),
    restore: write("REDISRULE.RESTORE", keyAnd(), ok),
};
