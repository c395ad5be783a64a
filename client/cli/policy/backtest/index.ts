import { statSync } from "node:fs";
import { basename, resolve } from "node:path";
import { type CellOptions, DECIMALS } from "../../../backtest/cells.js";
import type { ColumnMap } from "../../../backtest/columns.js";
import {
  type BacktestOptions,
  fileSource,
  logSource,
  type Observer,
  runBacktest,
  type Summary,
} from "../../../backtest/index.js";
import { DATE_ORDERS, TIME_UNITS } from "../../../backtest/times.js";
import { REPEATED_HOURS, Zone } from "../../../backtest/zone.js";
import { ValidationError } from "../../../core/errors.js";
import type { Policy } from "../../../engine/index.js";
import { type Command, EXIT, type Invocation, warn } from "../../command.js";
import { CONNECTION_OPTIONS, withStoredPolicy } from "../../connecting.js";
import { bytesOf, sizeOf } from "../../files.js";
import { compiled } from "../compiled.js";
import { readPolicyFile } from "../file.js";
import { Meter } from "./meter.js";
import { pageWriter, verdictWriter } from "./outputs.js";
import { loadSecrets } from "./secrets.js";
import { summaryText } from "./text.js";

async function loadPolicy(path: string): Promise<Policy> {
  return compiled(await readPolicyFile(path));
}

function choice<Word extends string>({ option }: Invocation, name: string, words: readonly Word[]): Word | undefined {
  const word = option(name)?.toLowerCase() as Word | undefined;
  if (word === undefined || words.includes(word)) return word;
  throw new ValidationError(`--${name} must be one of ${words.join(", ")}`);
}

function cellOptions(invocation: Invocation): CellOptions {
  const { option, every, has } = invocation;
  if (has("positive") && !has("label")) throw new ValidationError("--positive needs --label");
  const repeatedHour = choice(invocation, "repeated-hour", REPEATED_HOURS);
  return {
    zone: has("zone") ? new Zone(option("zone") as string, repeatedHour) : undefined,
    dateOrder: choice(invocation, "date-order", DATE_ORDERS),
    timeUnit: choice(invocation, "time-unit", Object.keys(TIME_UNITS) as (keyof typeof TIME_UNITS)[]),
    decimal: choice(invocation, "decimal", DECIMALS),
    positive: has("positive") ? new Set(every("positive").map((label) => label.trim().toLowerCase())) : undefined,
  };
}

function columnMap(text: string): ColumnMap {
  const [, field = "", column] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!column) throw new ValidationError("--map must be field=column, such as --map user=email");
  return [field, column];
}

function logName(id: string): string {
  return `the log of ${id}`;
}

function inputPaths({ operands, option, has }: Invocation): (string | undefined)[] {
  return [operands[0], operands[1] ?? (has("log") ? undefined : "-"), option("against"), option("secrets")];
}

/** Returns the file that an option names, unless the run reads it. */
function outputPath(invocation: Invocation, name: string): string | undefined {
  const identity = (path: string | undefined): string | undefined => {
    const stats = path
      ? statSync(path === "-" ? "/dev/stdin" : path, { bigint: true, throwIfNoEntry: false })
      : undefined;
    return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  };
  const path = invocation.option(name);
  if (path === "-") throw new ValidationError(`--${name} needs a file, since the summary goes to standard output`);
  if (identity(path) && inputPaths(invocation).map(identity).includes(identity(path)))
    throw new ValidationError(`--${name} would overwrite ${path}, which this run reads`);
  return path;
}

async function observersOf(invocation: Invocation, policy: Policy): Promise<Observer[]> {
  const { operands, option, has } = invocation;
  const [verdicts, html] = ["verdicts", "html"].map((name) => outputPath(invocation, name));
  const observers = verdicts === undefined ? [] : [verdictWriter(verdicts)];
  if (html === undefined) return observers;
  if (verdicts && resolve(html) === resolve(verdicts))
    throw new ValidationError("--html and --verdicts need a file each");
  const { reportObserver } = await import("../../../backtest/html/index.js");
  // The page is for passing on, so it names no folder.
  const nameOf = (path: string = "-"): string => (path === "-" ? "standard input" : basename(path));
  const names = {
    policy: nameOf(operands[0]),
    events: has("log") ? logName(option("log") as string) : nameOf(operands[1]),
    against: nameOf(option("against")),
  };
  return [...observers, reportObserver(policy.describe(), names, has("label"), pageWriter(html))];
}

async function runOnFile(path: string, plan: BacktestOptions): Promise<Summary> {
  const name = path === "-" ? "standard input" : path;
  const [meter, total] = [new Meter("MB", 1e6), sizeOf(path)];
  const bytes = bytesOf(path, name, (size) => meter.advance(size, total));
  const summary = await runBacktest(fileSource(name, bytes), plan);
  meter.finish();
  return summary;
}

async function runOnLog(invocation: Invocation, id: string, plan: BacktestOptions): Promise<Summary> {
  const meter = new Meter("events", 1);
  const summary = await withStoredPolicy(invocation, id, (stored) =>
    runBacktest(
      logSource(logName(id), stored, (count, total) => meter.advance(count, total)),
      plan,
    ),
  );
  meter.finish();
  return summary;
}

export const backtest: Command = {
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
    if (secrets !== undefined) await loadSecrets(secrets, policies);

    const subjects = policies.flatMap((each) => each.describe().subjects);
    const needed = [...new Set(subjects.flatMap((subject) => subject.secrets.map(({ name }) => name)))];
    if (secrets === undefined && needed.length)
      warn(`the policy reads secrets (${needed.join(", ")}); give them with --secrets file`);
    const plan: BacktestOptions = {
      ...options,
      policy,
      against,
      maps: every("map").map(columnMap),
      label: option("label"),
      sort: has("sort"),
      observers: await observersOf(invocation, policy),
      warn,
    };
    const summary = await (log === undefined ? runOnFile(path, plan) : runOnLog(invocation, log, plan));
    print(summary, summaryText(summary));
    if (summary.events || !summary.badRows.count) return EXIT.ok;
    console.error("weir: every row is bad, so nothing was tested");
    return EXIT.usage;
  },
};
