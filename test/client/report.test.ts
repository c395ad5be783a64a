import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, expect, test } from "vitest";
import { traffic } from "../../dist/cli/policy/simulate/traffic.js";
import { Policy } from "../../dist/engine.js";
import { CHROMIUM } from "../support/browser.js";
import { weir, weirJson } from "../support/cli.js";
import { rule } from "../support/policies.js";

const folder = mkdtempSync(join(tmpdir(), "weir-report-"));
const LOGIN = readFileSync("examples/policies/login.yaml", "utf8");
const TIME = Date.UTC(2026, 2, 2);
const whole = (count) => count.toLocaleString("en");
const browser = await chromium.launch(CHROMIUM);

afterAll(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

function save(name, content) {
  writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  return name;
}

/** Whatever is in it, a page asks for nothing, logs nothing, has no broken number, and fits a phone and a desk. */
async function report(policy, rows, ...options) {
  const text = rows.length ? rows.map((row) => JSON.stringify(row)).join("\n") : "time,user,ip\n";
  const files = [save("policy.yaml", policy), save("events", text)];
  const summary = await weirJson(["policy", "backtest", ...files, "--html", "page.html", ...options], { cwd: folder });
  expect(summary.error).toBeUndefined();
  const url = pathToFileURL(join(folder, "page.html")).href;
  const page = await browser.newPage();
  const heard = [];
  page.on("request", (request) => heard.push(request.url()));
  page.on("console", (message) => heard.push(message.text()));
  await page.goto(url);
  for (const width of [360, 1280]) {
    await page.setViewportSize({ width, height: 800 });
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(width);
  }
  expect(heard).toEqual([url]);
  const source = readFileSync(join(folder, "page.html"), "utf8");
  expect(source).not.toMatch(/NaN|undefined|Infinity|∞|\[object/);
  const cells = (selector) =>
    page.$$eval(`${selector} tbody tr`, (all) => all.map((row) => [...row.cells].map((cell) => cell.textContent)));
  return { summary, page, source, cells };
}

test("the page's figures are those of the engine, in light and dark", async () => {
  const events = [...traffic({ events: 8000 })];
  const rows = events.map(({ time, event, input, attack }) => ({ time, event, ...input, attack }));
  const old = LOGIN.replace("tries > 5", "tries > 9");
  const options = ["--label", "attack", "--against", save("old.yaml", old)];
  const { summary, page, cells } = await report(LOGIN, [...rows, { ...rows.at(-1), ip: "nowhere" }], ...options);
  const verdicts = new Policy(LOGIN).checkAll(events, { withValues: true, withSubjects: true });
  const before = new Policy(old).checkAll(events);
  const count = (wanted) => whole(verdicts.filter(wanted).length);
  const isDenied = ({ action }) => action === "deny";

  expect(await page.locator(".tiles b").allTextContents()).toEqual([
    "8,000",
    count(isDenied),
    count((verdict, i) => isDenied(verdict) && events[i].attack),
    count((verdict, i) => isDenied(verdict) && !events[i].attack),
    count(({ action }, i) => action !== before[i].action),
  ]);
  expect(await page.textContent("#time .legend")).toContain(`deny ${count(isDenied)}`);
  expect((await cells("#rules")).map((row) => [row[0], row[3]])).toEqual([
    ...["locked", "guessing", "stuffing"].map((name) => [name, count(({ rule }) => rule === name)]),
    ["stricter shadow", count(({ shadows }) => shadows.length)],
    ["default", count(({ rule }) => !rule)],
  ]);
  expect(await page.locator("text.limit").allTextContents()).toEqual(["> 5", "> 8", "> 20"]);
  const over = count(({ values }, i) => events[i].event === "check" && values.ip.accounts > 20);
  expect(await page.textContent("#features")).toContain(`stuffing: > 20 is true of ${over} events`);
  const newly = count((verdict, i) => isDenied(verdict) && !isDenied(before[i]));
  expect(await page.textContent("#changes")).toContain(`${newly} events newly stopped`);
  expect(await cells("#changes")).toHaveLength(summary.against.changes.length);
  for (const [id, , stops] of await cells("#subjects"))
    expect(stops).toBe(count((verdict) => isDenied(verdict) && Object.values(verdict.subjects).includes(id)));
  const [[user, , wrongly]] = await cells("#wronged");
  expect(wrongly).toBe(count((verdict, i) => isDenied(verdict) && !events[i].attack && verdict.subjects.user === user));
  expect(await cells("#bad")).toEqual([["8001", expect.stringContaining("ip")]]);

  const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
  expect(await background()).toBe("rgb(245, 246, 248)");
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await background()).toBe("rgb(15, 19, 24)");
});

test("events' text stays text, and a secret is nowhere", async () => {
  const user = `</code><img src=x><script>document.title="x"</script>"'&amp;`;
  const policy = {
    policy: 1,
    input: { user: "string" },
    subjects: { user: { by: "user", secrets: { pin: "int?" }, track: { seen: { last: "input.user", within: "1h" } } } },
    rules: [rule("any", "user.pin == null || user.pin > 5", "deny")],
    default: "allow",
  };
  const rows = [user, "ada", "a\u202eb"].map((each) => ({ time: TIME, user: each }));
  const secrets = save("secrets.json", { "login:{user:ada}:pin": 48291377 });
  const { page, source, cells } = await report(policy, [...rows, { time: "<b>x</b>", user }], "--secrets", secrets);
  expect((await cells("#subjects")).map(([id]) => id)).toEqual([user, "ada", "a\\u{202e}b"]);
  expect(await page.textContent("#bad")).toContain("<b>x</b>");
  expect(await page.locator("img, script, #bad b").count()).toBe(0);
  expect(source).not.toMatch(/48,?291,?377/);
  expect(await page.getAttribute("meta[http-equiv]", "content")).toMatch(/^default-src 'none'; style-src 'sha256-/);
});

test("no events, and one event", async () => {
  expect(await (await report(LOGIN, [])).page.textContent("main")).toContain("There were no events");
  const { page } = await report(LOGIN, [{ time: TIME, user: "ada", ip: "203.0.113.7" }]);
  expect(await page.locator(".tag.warning").count()).toBe(4);
  expect(await page.textContent("#subjects")).toContain("No subject was stopped");
});

test("a hundred rules with long names, over years, and more subjects than are remembered", async () => {
  const long = "x".repeat(55);
  const track = { [long]: { sum: "input.n", within: "1s" }, gap: { since: true, within: "90d" } };
  const rules = Array.from({ length: 100 }, (_, i) =>
    rule(`${long}${i}`, `user.${long} < ${i + 1}`, `${long}${i % 9}`),
  );
  const policy = { policy: 1, input: { user: "string", n: "int" }, subjects: { user: { by: "user", track } }, rules };
  const rows = Array.from({ length: 12_000 }, (_, i) => ({
    time: TIME + i * 10_000_000,
    user: i % 20 ? `u${i}` : "w".repeat(500),
    n: i % 100,
  }));
  const { page, cells } = await report({ ...policy, default: "allow" }, rows);
  expect(await cells("#rules")).toHaveLength(101);
  expect(await page.locator("line.limit").count()).toBe(100);
  expect(await page.textContent("summary")).toBe("94 more thresholds");
  expect(await page.textContent("#time .legend")).toContain("other actions");
  expect((await cells("#subjects"))[0]).toEqual(["w".repeat(500), expect.any(String), "600"]);
  expect(await page.textContent("#subjects")).toContain("Approximate");
});

test.each([
  ["absent/page.html", "there is no such folder"],
  [".", "it is a folder"],
  ["policy.yaml", "would overwrite"],
])("--html %s is refused", async (path, message) => {
  const args = ["policy", "backtest", save("policy.yaml", LOGIN), save("events.jsonl", ""), "--html", path];
  expect(await weir(args, { cwd: folder })).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
});
