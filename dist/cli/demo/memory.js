// This file puts a guard in front of a login form, lets the visitors in, and tells what happened.
import { join, relative } from "node:path";
import { styleText } from "node:util";
import { root } from "../../core/package.js";
import { createMemoryGuard } from "../../memory/guard.js";
import { columns } from "../command.js";
import { waitText } from "../policy/wait.js";
import { PASSWORDS, VISITORS } from "./visitors.js";
const isRight = ({ user, password }) => PASSWORDS.get(user) === password;
const count = (number) => number.toLocaleString("en");
/** Does what a login route does, for every try in order of time. */
async function play(definition) {
    let now = 0;
    const guard = createMemoryGuard({ definition, now: () => now });
    const verdicts = new Map();
    for (const attempt of VISITORS.flatMap(({ tries }) => tries).sort((a, b) => a.time - b.time)) {
        const { time, user, ip } = attempt;
        now = time;
        const verdict = await guard.check({ user, ip });
        if (verdict.action === "allow" && isRight(attempt))
            await guard.check({ user, ip }, { event: "success" });
        verdicts.set(attempt, verdict);
    }
    return verdicts;
}
function outcomeOf({ tries, ...visitor }, verdicts) {
    const runs = [];
    for (const attempt of tries) {
        const { action, rule, retryAfter } = verdicts.get(attempt);
        const loggedIn = action === "allow" && isRight(attempt);
        const last = runs.at(-1);
        if (last?.rule === rule && last.loggedIn === loggedIn)
            last.tries++;
        else
            runs.push({ time: attempt.time, tries: 1, action, rule, retryAfter, loggedIn });
    }
    const total = (counts) => runs.filter(counts).reduce((sum, run) => sum + run.tries, 0);
    return {
        ...visitor,
        tries: tries.length,
        stopped: total(({ action }) => action !== "allow"),
        logins: total(({ loggedIn }) => loggedIn),
        loginsWithNoGuard: tries.filter(isRight).length,
        runs,
    };
}
function rowOf({ time, tries, action, rule, retryAfter, loggedIn }) {
    const password = loggedIn ? "logged in" : "wrong password";
    const wait = retryAfter > 0 && Number.isFinite(retryAfter) ? `, with a wait of ${waitText(retryAfter)}` : "";
    return [
        new Date(time).toISOString().slice(11, 19),
        `${count(tries).padStart(5)} ${tries === 1 ? "try" : "tries"}`,
        action,
        action === "allow" ? password : `by ${rule ? `the rule "${rule}"` : "default"}${wait}`,
    ];
}
function nextSteps(path) {
    const isInRoot = !relative(".", root);
    const weir = isInRoot ? "npm run demo --" : "npx weir";
    const near = (file) => relative(".", join(root, file));
    const policy = near(path);
    return [
        ["Change a limit", `edit ${policy}, and run this again`],
        ["Test the policy", `${weir} policy test ${policy} ${policy.replace(/yaml$/, "test.yaml")}`],
        ["Guard your own login", `read ${near("docs/guides/login.md")}, which also keeps a bot from locking Ada out`],
        ["See it in Redis", `${isInRoot ? "make demo" : `${weir} demo`}, which needs Linux`],
    ];
}
export async function storyInMemory(invocation, { path, json }) {
    const verdicts = await play(json);
    const outcomes = VISITORS.map((visitor) => outcomeOf(visitor, verdicts));
    if (invocation.has("json"))
        return invocation.print(outcomes, "");
    const { rules = [], default: otherwise } = JSON.parse(json);
    const section = (title, rows) => console.log(`${styleText("bold", title)}\n\n${columns(rows, "  ")}\n`);
    section(`A login form asks ${path} about each try. The first rule that is true decides:`, [
        ...rules.filter(({ shadow }) => !shadow).map(({ name, if: test, then }) => [name, `if ${test}`, then]),
        ["", "otherwise", otherwise],
    ]);
    for (const { story, runs } of outcomes)
        section(story, runs.map(rowOf));
    section("In all:", [
        ["", "Tries", "Stopped", "Logins", "Logins with no guard"],
        ...outcomes.map(({ name, tries, stopped, logins, loginsWithNoGuard }) => [
            name,
            ...[tries, stopped, logins, loginsWithNoGuard].map(count),
        ]),
    ]);
    section("Every verdict came from the code that runs in Redis, here in memory on a made-up clock. Next:", nextSteps(path));
}
