import { Readable } from "node:stream";
import { expect, onTestFinished, test, vi } from "vitest";
import { reportObserver } from "../../client/backtest/html/index.js";
import { fileSource, logSource, runBacktest } from "../../client/backtest/index.js";
import { Policy } from "../../client/engine/index.js";
import { named } from "../support/clients.js";
import { policyWith, rule } from "../support/policies.js";

const limitOf = (most) =>
  new Policy(
    JSON.stringify(
      policyWith({
        input: { note: "string?" },
        track: { n: { count: true, within: "1h" } },
        rules: [rule("often", `s.n > ${most}`, "deny")],
      }),
    ),
  );
const sourceOf = (text) => fileSource("events.csv", Readable.from([Buffer.from(text)]));

test("a backtest gives its summary, its warnings and its report to its caller, and prints nothing", async () => {
  const printed = ["log", "error", "warn"].map((name) => vi.spyOn(console, name));
  onTestFinished(() => vi.restoreAllMocks());
  const policy = limitOf(1);
  const [warnings, pages] = [[], []];
  const names = { policy: "new.yaml", events: "events.csv", against: "old.yaml" };
  const summary = await runBacktest(sourceOf("time,who,bad\n1772442001,a,yes\n1772442000,a,no\nsoon,a,no\n"), {
    policy,
    against: limitOf(5),
    maps: [["id", "who"]],
    label: "bad",
    observers: [reportObserver(policy.describe(), names, true, (html) => pages.push(html))],
    warn: (message) => warnings.push(message),
  });
  expect(summary).toMatchObject({
    actions: { allow: 1, deny: 1 },
    rules: [{ name: "often", precision: 1, recall: 1 }],
    reordered: 1,
    badRows: { count: 1, first: [{ line: 4 }] },
    against: { changed: 1 },
  });
  expect(warnings).toEqual(['events.csv has no column "note", so that field is always null']);
  expect(pages).toEqual([expect.stringContaining("new.yaml")]);
  expect(printed.flatMap((spy) => spy.mock.calls)).toEqual([]);
  await expect(runBacktest(sourceOf(""), { policy })).rejects.toEqual(named("ValidationError", "events.csv is empty"));
});

test("a log that keeps growing is read up to the entry that was newest at the start", async () => {
  const entry = (n) => ({ id: `${n}`, line: JSON.stringify({ time: 1772442000000 + n, input: { id: `${n}` } }) });
  const endless = {
    log: async ({ after = "0", count }) => Array.from({ length: count }, (_, i) => entry(Number(after) + i + 1)),
    logExtent: async () => ({ key: "p:log", newest: "2500", length: 2500 }),
  };
  const progress = [];
  const source = logSource("the log", endless, (count, total) => progress.push(`${count} of ${total}`));
  expect((await runBacktest(source, { policy: limitOf(1) })).events).toBe(2500);
  expect(progress).toEqual(["1000 of 2500", "1000 of 2500", "500 of 2500"]);
});
