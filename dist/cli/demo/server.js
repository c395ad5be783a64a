// This file is the tour of the module, on a throwaway server.
import { setTimeout as sleep } from "node:timers/promises";
import { ReplyType } from "../../connections/reply-types.js";
import { loadDeployment } from "../connecting.js";
import { withThrowawayServer } from "../local-server.js";
function attempt(user, ip, ...options) {
    return ["REDISRULE.CHECK", "login", JSON.stringify({ user, ip }), ...options];
}
const ATTACK = [
    "Someone is guessing Ada's password. The application asks before it checks each guess, and hears: action, rule, wait.",
    ...Array(5).fill(attempt("ada", "203.0.113.7")),
    "The sixth guess locks the account for a minute. The next lockout would be 15 minutes, and then a day.",
    attempt("ada", "203.0.113.7"),
    "Another address and another spelling do not help.",
    attempt("ADA", "198.51.100.9"),
    "Bob is not affected.",
    attempt("bob", "192.0.2.44"),
    "Ada calls the help desk, which sees the lockout and lifts it.",
    ["REDISRULE.SUBJECT", "login", "user", "ada"],
    ["REDISRULE.MARK", "login", "user", "ada", "locked", "0"],
    "She logs in, and her success clears the count.",
    attempt("Ada", "192.0.2.10"),
    attempt("Ada", "192.0.2.10", "EVENT", "success"),
    ["REDISRULE.SUBJECT", "login", "user", "ada"],
];
const FAILED_LOGIN = ["DC.INCR", "fails:ada", "AMOUNT", "1", "DEGRADE_RATE", "1", "INTERVAL", "1sec"];
const GUARD = '["and",["<=","tries",3],["=","country",["var","home"]]]';
function login(country) {
    const bindings = ["BUMP", "tries", "tries:ada", "1", "1", "10min", "SECRET", "home", "home:ada"];
    return ["REDISRULE.DECIDE", "RULE", "from-home", `{"country":"${country}"}`, ...bindings];
}
const PARTS = [
    "Counters, encryption and rules also work without a policy. This counter fades by 1 each second.",
    FAILED_LOGIN,
    FAILED_LOGIN,
    FAILED_LOGIN,
    "A second later:",
    1100,
    ["DC.PEEK", "fails:ada"],
    "Store a card number. Plain GET sees only ciphertext.",
    ["CRYPTO.SET", "card:ada", "4111111111111111"],
    ["GET", "card:ada"],
    ["CRYPTO.GET", "card:ada"],
    "Store a confidential rule. Callers get its answer, and never its text.",
    ["REDISRULE.PUT", "1", '["and",[">=","age",18],["in","country","DE","FR"]]', "false", "true"],
    ["REDISRULE.GET", "1"],
    ["REDISRULE.EVAL", "1", '{"age":30,"country":"FR"}'],
    ["REDISRULE.EVAL", "1", '{"age":16,"country":"FR"}'],
    "All three in one atomic command: at most three tries, and only from the user's encrypted home country.",
    ["CRYPTO.SET", "home:ada", "NO"],
    ["REDISRULE.PUT", "from-home", GUARD, "false", "true", "STRICT"],
    login("NO"),
    "From the wrong country:",
    login("BR"),
    "The third try passes, and the fourth is one too many:",
    login("NO"),
    login("NO"),
];
/** Shows a reply as redis-cli does, but on one line. */
function show(reply) {
    if (Array.isArray(reply))
        return reply.map((item, i) => `${i + 1}) ${show(item)}`).join("  ") || "(empty array)";
    if (!Buffer.isBuffer(reply))
        return typeof reply === "number" ? `(integer) ${reply}` : String(reply ?? "(nil)");
    const escaped = (byte) => /["\\]/.test(byte) ? `\\${byte}` : `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;
    return `"${reply.toString("latin1").replace(/[^ -~]|["\\]/g, escaped)}"`;
}
export async function tourOfServer(invocation, { path, text, json }) {
    const { connectNode } = await loadDeployment();
    await withThrowawayServer(invocation, async ({ port }) => {
        const client = await connectNode(new URL(`redis://127.0.0.1:${port}`));
        const transcript = [];
        const say = invocation.has("json") ? () => { } : console.log;
        try {
            await client.sendCommand(["REDISRULE.PUT", "login", json, "false", "DIALECT", "policy"]);
            const bare = text.replace(/(^|[ ]+)#.*/gm, "").replace(/\n+/g, "\n");
            say(`# A whole login guard is one document. This is ${path}, stored as "login":\n${bare.trimEnd()}`);
            for (const step of [...ATTACK, ...PARTS]) {
                if (typeof step === "number")
                    await sleep(step);
                else if (typeof step === "string")
                    say(`\n# ${step}`);
                else {
                    const reply = show(await client.sendCommand(step, { typeMapping: { [ReplyType.BLOB_STRING]: Buffer } }));
                    transcript.push({ command: step, reply });
                    say(`> ${step.map((word) => (word.includes('"') ? `'${word}'` : word)).join(" ")}\n${reply}`);
                }
            }
        }
        finally {
            client.destroy();
        }
        invocation.print(transcript, "\nFor a server to try these on, use `make run` or `weir serve`.");
    });
}
