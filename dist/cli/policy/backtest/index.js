import { statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { ValidationError } from "../../../core/errors.js";
import { Policy } from "../../../engine/index.js";
import { EXIT, warn } from "../../command.js";
import { CONNECTION_OPTIONS, withDeployment } from "../../deployment.js";
import { readPolicyFile } from "../file.js";
import { DECIMALS } from "./cells.js";
import { Columns } from "./columns.js";
import { WINDOW } from "./order.js";
import { BadRowList } from "./problems.js";
import { runBacktest } from "./run.js";
import { loadSecrets } from "./secrets.js";
import { fileEvents, logEvents } from "./sources.js";
import { summaryText } from "./text.js";
import { DATE_ORDERS, TIME_UNITS } from "./times.js";
import { verdictWriter } from "./verdicts.js";
import { REPEATED_HOURS, Zone } from "./zone.js";
async function loadPolicy(path) {
    const file = await readPolicyFile(path);
    try {
        return new Policy(file.json);
    }
    catch (error) {
        throw file.located(error);
    }
}
function choice({ option }, name, words) {
    const word = option(name)?.toLowerCase();
    if (word === undefined || words.includes(word))
        return word;
    throw new ValidationError(`--${name} must be one of ${words.join(", ")}`);
}
function cellOptions(invocation) {
    const { option, every, has } = invocation;
    if (has("positive") && !has("label"))
        throw new ValidationError("--positive needs --label");
    const repeatedHour = choice(invocation, "repeated-hour", REPEATED_HOURS);
    return {
        zone: has("zone") ? new Zone(option("zone"), repeatedHour) : undefined,
        dateOrder: choice(invocation, "date-order", DATE_ORDERS),
        timeUnit: choice(invocation, "time-unit", Object.keys(TIME_UNITS)),
        decimal: choice(invocation, "decimal", DECIMALS),
        positive: has("positive") ? new Set(every("positive").map((label) => label.trim().toLowerCase())) : undefined,
    };
}
function inputPaths({ operands, option, has }) {
    return [operands[0], operands[1] ?? (has("log") ? undefined : "-"), option("against"), option("secrets")];
}
/** The file that an option names, unless the run reads it. */
function outputPath(invocation, name) {
    const identity = (path) => {
        const stats = path ? statSync(path === "-" ? "/dev/stdin" : path, { throwIfNoEntry: false }) : undefined;
        return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
    };
    const path = invocation.option(name);
    if (path === "-")
        throw new ValidationError(`--${name} needs a file, since the summary goes to standard output`);
    if (identity(path) && inputPaths(invocation).map(identity).includes(identity(path)))
        throw new ValidationError(`--${name} would overwrite ${path}, which this run reads`);
    return path;
}
async function observersOf(invocation, { policy }, events) {
    const { operands, option, has } = invocation;
    const [verdicts, html] = ["verdicts", "html"].map((name) => outputPath(invocation, name));
    const observers = verdicts === undefined ? [] : [verdictWriter(verdicts)];
    if (html === undefined)
        return observers;
    if (verdicts && resolve(html) === resolve(verdicts))
        throw new ValidationError("--html and --verdicts need a file each");
    const { pageWriter } = await import("./html/index.js");
    // The page is for passing on, so it names no folder.
    const nameOf = (path = "-") => (path === "-" ? "standard input" : basename(path));
    const names = {
        policy: nameOf(operands[0]),
        events: has("log") ? events : nameOf(operands[1]),
        against: nameOf(option("against")),
    };
    return [...observers, pageWriter(html, policy, names, has("label"))];
}
export const backtest = {
    name: "policy backtest",
    operands: ["policy-file", "[events-file]"],
    summary: "Run a policy on past events in CSV or JSON lines, with no server",
    options: {
        against: { value: "old-policy", help: "Show which verdicts differ from this policy file's" },
        label: { value: "column", help: "Give each rule's precision and recall, by this column of true and false" },
        positive: { value: "label", help: "A label that counts as true, such as fraud; may be repeated" },
        html: { value: "file", help: "Write a report with charts, as one page that needs nothing else" },
        verdicts: { value: "file", help: "Write a line of JSON for each event" },
        secrets: { value: "file", help: "The subjects' secrets, in YAML or JSON" },
        map: { value: "field=column", help: "Read a field, or time or event, from that column; may be repeated" },
        zone: { value: "zone", help: "For times with no offset, such as UTC or Europe/Oslo" },
        "repeated-hour": { value: "which", help: "For times that came twice in that zone: first, second or in-order" },
        "date-order": { value: "order", help: "For dates such as 03/04/2026: dmy, mdy or ymd" },
        "time-unit": { value: "unit", help: "For Unix times: s, ms, us or ns (default s or ms, by size)" },
        decimal: { value: "mark", help: "For numbers such as 1,234: point or comma, whichever starts a fraction" },
        sort: { help: "Sort all events in memory, for a file that is newest first or far out of order" },
        log: { value: "id", help: "Read the log of this stored policy, in place of a file" },
        ...CONNECTION_OPTIONS,
    },
    async run(invocation) {
        const { operands, option, every, has, print } = invocation;
        const [policyPath = "", path = "-"] = operands;
        const [log, oldPath, secrets] = ["log", "against", "secrets"].map((name) => option(name));
        if (log !== undefined && operands[1] !== undefined)
            throw new ValidationError("give a file of events or --log, not both");
        if (log === undefined && operands[1] === undefined && process.stdin.isTTY)
            throw new ValidationError("give a file of events, - for standard input, or --log id");
        if (inputPaths(invocation).filter((each) => each === "-").length > 1)
            throw new ValidationError("only one file can come from standard input");
        const options = cellOptions(invocation);
        const policy = await loadPolicy(policyPath);
        const against = oldPath === undefined ? undefined : await loadPolicy(oldPath);
        const policies = against ? [policy, against] : [policy];
        if (secrets !== undefined)
            await loadSecrets(secrets, policies);
        const outlines = policies.map((each) => each.describe());
        const declared = outlines.flatMap(({ subjects }) => subjects.flatMap((subject) => subject.secrets));
        const needed = [...new Set(declared.map(({ name }) => name))];
        if (secrets === undefined && needed.length)
            warn(`the policy reads secrets (${needed.join(", ")}); give them with --secrets file`);
        const inputs = outlines.map(({ input }) => input);
        const reading = {
            name: log !== undefined ? `the log of ${log}` : path === "-" ? "standard input" : path,
            columns: new Columns(inputs, every("map"), option("label")),
            events: outlines.flatMap(({ events }) => events),
            options,
            bad: new BadRowList(),
        };
        const observers = await observersOf(invocation, { policy: policy.describe(), against: outlines[1] }, reading.name);
        const plan = { policy, against, reading, observers, window: has("sort") ? Number.POSITIVE_INFINITY : WINDOW };
        const summary = await (log === undefined
            ? runBacktest(fileEvents(path, reading), plan)
            : withDeployment(invocation, (deployment) => runBacktest(logEvents(deployment, log, reading), plan)));
        print(summary, summaryText(summary));
        if (summary.events || !summary.badRows.count)
            return EXIT.ok;
        console.error("weir: every row is bad, so nothing was tested");
        return EXIT.usage;
    },
};
