import { setTimeout as sleep } from "node:timers/promises";
import { RESP_TYPES } from "redis";
import { EXIT } from "./command.js";
import { connectNode } from "./deployment.js";
import { SERVER_OPTIONS, withThrowawayServer } from "./local-server.js";
const FAILED_LOGIN = ["DC.INCR", "fails:ada", "AMOUNT", "1", "DEGRADE_RATE", "1", "INTERVAL", "1sec"];
const GUARD = '["and",["<=","tries",3],["=","country",["var","home"]]]';
function login(country) {
    const bindings = ["BUMP", "tries", "tries:ada", "1", "1", "10min", "SECRET", "home", "home:ada"];
    return ["REDISRULE.DECIDE", "RULE", "login", `{"country":"${country}"}`, ...bindings];
}
const STORY = [
    "Count failed logins. This counter fades by 1 each second.",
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
    ["REDISRULE.PUT", "login", GUARD, "false", "true", "STRICT"],
    login("NO"),
    "From the wrong country:",
    login("BR"),
    "The third try passes, and the fourth is one too many:",
    login("NO"),
    login("NO"),
];
/** As redis-cli shows a reply. */
function show(reply) {
    if (!Buffer.isBuffer(reply))
        return typeof reply === "number" ? `(integer) ${reply}` : String(reply ?? "(nil)");
    const escaped = (byte) => /["\\]/.test(byte) ? `\\${byte}` : `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;
    return `"${reply.toString("latin1").replace(/[^ -~]|["\\]/g, escaped)}"`;
}
export const demo = {
    name: "demo",
    summary: "Show counters, encryption and rules on a throwaway server",
    options: SERVER_OPTIONS,
    run: (invocation) => withThrowawayServer(invocation, async ({ port }) => {
        const client = await connectNode(new URL(`redis://127.0.0.1:${port}`));
        const transcript = [];
        const say = invocation.has("json") ? () => { } : console.log;
        try {
            for (const step of STORY) {
                if (typeof step === "number")
                    await sleep(step);
                else if (typeof step === "string")
                    say(`\n# ${step}`);
                else {
                    const reply = show(await client.sendCommand(step, { typeMapping: { [RESP_TYPES.BLOB_STRING]: Buffer } }));
                    transcript.push({ command: step, reply });
                    say(`> ${step.map((word) => (word.includes('"') ? `'${word}'` : word)).join(" ")}\n${reply}`);
                }
            }
        }
        finally {
            client.destroy();
        }
        invocation.print(transcript, "\nFor a server to try these on, use `make run` or `weir serve`.");
        return EXIT.ok;
    }),
};
