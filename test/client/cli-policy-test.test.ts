import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readPolicyFile } from "../../client/cli/policy/file.js";
import { readCases } from "../../client/cli/policy/test-file.js";
import { runCase } from "../../client/cli/policy/test-run.js";
import { YamlFile } from "../../client/cli/yaml-file.js";
import { Policy } from "../../client/engine.js";
import { SAVED_AS, weir, weirJson } from "../support/cli.js";

const EXAMPLES = "examples/policies";
const LOGIN = `${EXAMPLES}/login.yaml`;
const ADA = "input: { user: ada, ip: 203.0.113.7 }\n";
const folder = mkdtempSync(join(tmpdir(), "weir-policy-test-"));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

async function run(text, policyPath = LOGIN) {
  const { json } = await readPolicyFile(policyPath);
  const file = new YamlFile("t.yaml", text);
  return readCases(file, new Policy(json).describe()).map((each) => runCase(new Policy(json), each, file));
}

test.each(readdirSync(EXAMPLES).filter((name) => !name.includes(".test.")))(
  "the example %s passes its tests",
  async (name) => {
    const path = `${EXAMPLES}/${name}`;
    const result = await weirJson(["policy", "test", path, path.replace(".yaml", ".test.yaml")]);
    expect(result.cases.filter(({ failure }) => failure)).toEqual([]);
    expect(result).toMatchObject({ code: 0, failed: 0 });
    expect(result.passed).toBeGreaterThan(4);
  },
);

test("the manual's test files give what it shows", async () => {
  const page = readFileSync("docs/policy-tests.md", "utf8");
  const [tests] = [...page.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text);
  const [passing, failing] = [...page.matchAll(/```text\n\$ .*?\n(.*?)```/gs)].map(([, text]) => text);
  saved("login.test.yaml", tests);
  const policy = readFileSync(LOGIN, "utf8");
  const outcome = () => weir(["policy", "test", "login.yaml", "login.test.yaml"], { cwd: folder });
  saved("login.yaml", policy);
  expect(await outcome()).toEqual({ code: 0, stdout: passing, stderr: "" });
  saved("login.yaml", policy.replace("user.tries > 5", "user.tries >= 5"));
  expect(await outcome()).toEqual({ code: 1, stdout: failing, stderr: "" });
});

test.each([
  ["deny", { action: "deny" }],
  ["{ action: allow, rule: locked }", { rule: "locked" }],
  ["{ wait: 1h 30min }", { wait: 5_400_000 }],
  ["{ wait: never }", { wait: -1 }],
  ["{ shadows: stricter }", { shadows: ["stricter"] }],
  ["{ values: { user.tries: 2, user.locked: false } }", { "user.tries": 2 }],
  ["{ error: missing }", { error: "missing" }],
])("expecting %s of a first try fails", async (expectation, expected) => {
  const [{ failure }] = await run(`${ADA}events:\n  - expect: ${expectation}`);
  expect(failure).toEqual({
    line: 3,
    time: "2026-01-05T12:00:00.000Z",
    expected,
    got: { action: "allow", rule: null, wait: 0, shadows: [] },
    values: { "user.tries": 1, "user.locked": false, "ip.accounts": 1 },
  });
});

test.each([
  "event: sucess",
  "{ input: { ip: 5 }, expect: { rule: null } }",
  "{ input: { ip: 5 }, expect: { error: other } }",
])("an error that is not the expected one fails its case: %s", async (event) => {
  const [{ failure }] = await run(`${ADA}events:\n  - expect: allow\n  - ${event}`);
  expect(failure).toMatchObject({ line: 4, got: { error: expect.stringMatching(/^ERR/) } });
});

test.each([
  ["evnts: []", /^t.yaml:1:1: unknown member "evnts"/],
  ["events: [{ expct: allow }]", /:1:12: unknown member "expct"/],
  ["events: [expect: { acton: allow }]", /unknown member "acton"/],
  ["events: [expect: { values: { user.trys: 1 } }]", /unknown member "user.trys"; values has user.tries/],
  ["cases: [{ nme: a, events: [expect: allow] }]", /unknown member "nme"/],
  ["input: {}", /needs a list of events/],
  ["events: []", /tests nothing/],
  ["cases: []", /tests nothing/],
  ["cases: [events: [expect: allow], events: [event: success]]", /tests nothing/],
  ["events: [expect: {}]", /expect must be an action/],
  ["events:\n  - expect:", /expect must be an action/],
  ["events: [expect: { values: {} }]", /values is empty/],
  ["events: [expect: { error: '' }]", /error must be text/],
  ["events: [expect: { error: a, action: b }]", /stands alone/],
  ["{ cases: [], events: [] }", /not both/],
  ["events: [{ after: 5, expect: allow }]", /after must be a duration/],
  ["events: [{ after: -5s, expect: allow }]", /after must be a duration/],
  ["events: [{ after: 2 weeks, expect: allow }]", /after must be a duration/],
  ["events: [{ at: 2026-02-30T00:00:00Z, expect: allow }]", /at must be a time/],
  ["events: [{ at: 2026-02-03T00:00:00, expect: allow }]", /with its offset/],
  ["events: [expect: allow, at: 2020-01-01T00:00:00Z]", /must not go back/],
  ["events: [{ repeat: 0, expect: allow }]", /repeat must be a whole number/],
  ["events: [{ every: 1s, expect: allow }]", /every needs repeat/],
  ["events: [{ repeat: 9999, every: 999d, expect: allow }]", /year 9999/],
  ["secrets: { user: { ada: { tier: a } } }\nevents: [expect: allow]", /:1:27: the subject has no secret "tier"/],
  ["secrets: { tier: a }\nevents: [expect: allow]", /secrets have the form/],
  [readFileSync(LOGIN, "utf8"), /this is a policy/],
])("a bad test file is refused: %#", async (text, message) => {
  await expect(run(text)).rejects.toThrow(message);
});

test("$n counts in a repeat, as a number where the field is one, and is text elsewhere", async () => {
  const results = await run(
    `input: { customer: $n, card: a, ip: "::1", amount: 1 }
events:
  - { repeat: 4, input: { customer: c, amount: $n }, id: order$n }
  - { input: { customer: c }, expect: { values: { customer.spent: 11 } } }
  - { repeat: 2, expect: { values: { customer.spent: 1 } } }
  - { expect: { values: { customer.spent: 1 } } }`,
    `${EXAMPLES}/payment.yaml`,
  );
  expect(results).toEqual([{ name: "t.yaml", events: 8 }]);
});

test("JSON is read however it was saved, and a field that the policy lacks gets a warning", async () => {
  const tests = { input: { user: "Åse", ip: "::1", extra: 1 }, events: [{ expect: "allow" }] };
  const path = saved("t.json", SAVED_AS["UTF-16LE with a BOM"](JSON.stringify(tests, null, "\t")));
  const { code, stderr } = await weir(["policy", "test", LOGIN, path]);
  expect(stderr).toMatch(/warning: .*no input field "extra"/);
  expect(code).toBe(0);
});

test("a mistake in the policy is shown in its own file", async () => {
  const path = saved("bad.yaml", readFileSync(LOGIN, "utf8").replace("user.tries >", "user.trys >"));
  const { code, stderr } = await weir(["policy", "test", path, `${EXAMPLES}/login.test.yaml`]);
  expect(stderr).toMatch(/bad.yaml:\d+:\d+: .*user.trys/);
  expect(code).toBe(2);
});

test.each(["2026-03-02T10:00:00+01:00", "2026-03-02 10:00:00+0100", "2026-03-02t09:00:00.0004z"])(
  "%s is nine o'clock in UTC",
  async (at) => {
    const [{ failure }] = await run(`${ADA}events: [{ at: ${at}, expect: deny }]`);
    expect(failure.time).toBe("2026-03-02T09:00:00.000Z");
  },
);
