import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { modules } from "../../client/index.js";
import { SAVED_AS, weir, weirJson } from "../support/cli.js";
import { startCluster } from "../support/cluster.js";
import { scratch, startRedis } from "../support/redis.js";

const LOGIN = "examples/policies/login.yaml";
/** In the future, as Redis expires keys by the real clock. */
const START = Date.UTC(2126, 2, 2, 9);

function save(content, name = "events") {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

const policyWith = (input, condition, rest = "") =>
  save(`policy: 1\ndefault: allow\ninput: ${input}\nrules: [{ name: r, then: deny, if: '${condition}' }]\n${rest}`);
const csvOf = (rows) => `${[Object.keys(rows[0]), ...rows.map(Object.values)].join("\n")}\n`;
const jsonOf = (rows) => rows.map((row) => `${JSON.stringify(row)}\n`).join("");

async function backtest(policy, content, ...flags) {
  const out = join(scratch(), "verdicts");
  const source = content === null ? [] : [save(content)];
  const summary = await weirJson(["policy", "backtest", policy, ...source, "--verdicts", out, ...flags]);
  return { ...summary, verdicts: summary.code ? [] : readFileSync(out, "utf8").trim().split("\n").map(JSON.parse) };
}

const decisions = ({ verdicts }) =>
  verdicts.map(({ action, rule, retryAfter, shadows }) => [action, rule, retryAfter, shadows]);

const TRAFFIC = Array.from({ length: 1500 }, (_, i) => ({
  time: START + 1700 * i,
  event: i % 23 ? "check" : "success",
  user: `us€r${i % 3 ? (i * i) % 7 : i % 101}`,
  ip: `10.0.0.${(i * 7) % 5}`,
}));

test("the verdicts are a server's, from either format and from the server's own log", async () => {
  const redis = await startRedis();
  const logged = save(`${readFileSync(LOGIN)}\nlog: {}\n`);
  await weir(["policy", "push", "login", logged, "--url", redis.url]);
  const replies = await Promise.all(
    TRAFFIC.map(({ time, event, ...input }) => {
      redis.call("WEIR.DEBUG", "CLOCK", `${time}`);
      return redis.call("REDISRULE.CHECK", "login", JSON.stringify(input), "EVENT", event);
    }),
  );
  expect(new Set(replies.map(([, rule]) => rule))).toEqual(new Set([null, "locked", "guessing", "stuffing"]));
  expect(decisions(await backtest(LOGIN, csvOf(TRAFFIC).replaceAll("success", "Success")))).toEqual(replies);
  expect(decisions(await backtest(LOGIN, gzipSync(jsonOf(TRAFFIC))))).toEqual(replies);
  expect(decisions(await backtest(LOGIN, null, "--log", "login", "--url", redis.url))).toEqual(replies);
});

test("a confidential policy's log is read on a cluster", async () => {
  const cluster = await startCluster();
  const policy = policyWith("{ n: int }", "input.n == 9007199254740993", "log: {}");
  expect((await weir(["policy", "push", "p", policy, "--confidential", "--url", cluster.url])).code).toBe(0);
  const { rules } = await cluster.connect({ modules });
  const source = { name: "p", policy: await rules.get("p") };
  for (const n of ["9007199254740992", "9007199254740993"])
    await rules.resolve(source, `{"n":${n}}`, { keys: ["p:log"] });
  const { verdicts } = await backtest(policy, null, "--log", "p", "--url", cluster.url);
  expect(verdicts.map(({ action }) => action)).toEqual(["allow", "deny"]);
});

test("a file reads the same however it was saved", async () => {
  const policy = policyWith("{ user_id: string, n: int? }", 'input.user_id in ["007", "é€"] && input.n == null');
  const text = 'Logins, March\n\nTIME;User ID;N\n1772442000;007;\n;;\n1772442001;7;\n1772442002;"é€";\n';
  const windows = Buffer.from(text.replace("€", "\x80"), "latin1");
  const files = [windows, text.replaceAll(";", "\t"), gzipSync(SAVED_AS["UTF-16LE with a BOM"](text))];
  for (const { verdicts } of await Promise.all(files.map((file) => backtest(policy, file))))
    expect(verdicts.map(({ line, action }) => `${line} ${action}`)).toEqual(["4 deny", "6 allow", "7 deny"]);
});

test("mapped JSON keeps its integers, from standard input", async () => {
  const policy = policyWith("{ n: int }", "input.n == 9007199254740993");
  const input = '{"at":1772442000,"a":{"b":9007199254740993}}\n{"at":1772442000,"a":{"b":9007199254740992}}';
  const { actions } = await weirJson(["policy", "backtest", policy, "-", "--map", "n=a.b", "--map", "time=at"], {
    input,
  });
  expect(actions).toEqual({ allow: 1, deny: 1 });
});

test("an empty cell in a required field is named, unless only the old policy requires it", async () => {
  const old = policyWith("{ s: string, n: int }", "true");
  const rows = `time,s,n\n${START},,1\n${START},a,\n`;
  expect(await backtest(policyWith("{ s: string, n: int? }", "true"), rows, "--against", old)).toMatchObject({
    events: 1,
    badRows: { count: 1, first: [{ line: 2, reason: 'column "s": "" is empty, and the policy requires this field' }] },
    against: { errors: { count: 1, first: [{ line: 3 }] } },
  });
});

test("labels score the rules, changes are counted, and bad rows are shown", async () => {
  const [policy, old] = [policyWith("{ n: int }", "input.n > 1"), policyWith("{ n: number }", "input.n > 3")];
  const rows = ["1,Yes", "2,no", "3,TRUE", "4,", "\x1b[2J,1", "5,1,1"].map((row, i) => `${START + i},${row}`);
  expect(await backtest(policy, `time,n,bad\n${rows.join("\n")}`, "--label", "bad", "--against", old)).toMatchObject({
    code: 0,
    events: 4,
    rules: [{ events: 3, precision: 0.5, recall: 0.5 }],
    labels: { positive: 2, negative: 1, unlabelled: 1 },
    against: { changed: 2, changes: [{ from: { action: "allow" }, to: { rule: "r" }, lines: [3, 4] }] },
    badRows: { count: 2, first: [{ line: 6, reason: 'column "n": "\\u{1b}[2J" is not a number' }, { line: 7 }] },
  });
});

test("secrets come in either form", async () => {
  const policy = policyWith(
    "{ u: string }",
    'user.pin == "007"',
    "subjects: { user: { by: u, secrets: { pin: string? } } }",
  );
  const secrets = save('user: { a: { pin: "007" } }\n"p:{user:b}:pin": "007"\n');
  const { actions } = await backtest(policy, `time,u\n${START},a\n${START},b\n${START},c`, "--secrets", secrets);
  expect(actions).toEqual({ allow: 1, deny: 2 });
});

test("a large file that is newest first needs --sort", async () => {
  const policy = policyWith("{ n: int }", "input.n > 1");
  const text = csvOf(Array.from({ length: 40_000 }, (_, n) => ({ time: START - (n >> 1), n })));
  expect(await backtest(policy, text)).toMatchObject({ code: 2, error: expect.stringContaining("--sort") });
  const { verdicts } = await backtest(policy, text, "--sort");
  expect(verdicts.every(({ line }, index) => line === 40_001 - index)).toBe(true);
});

test.each([
  [`time,m\n${START},1`, /no column "n".*--map n=column/],
  [`{"time":${START},"m":1}`, /no column "n"/],
  [`time,n\n${START},"1,234"`, /line 2, column "n": "1,234".*--decimal/],
  ["time,n\n03/04/2026 10:00,1", /line 2, column "time".*--date-order/],
  ["time,n\n2026-03-04 10:00:00,1", /--zone/],
  [gzipSync(`time,n\n${START},1`).subarray(0, 20), /cut short/],
])("%j is refused", async (content, error) => {
  const result = await backtest(policyWith("{ n: number }", "input.n > 1"), content);
  expect(result).toMatchObject({ code: 2, error: expect.stringMatching(error) });
});
