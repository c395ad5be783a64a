// The module, the addon and the JavaScript host run one guest. Each case here must come out the same on all three.

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import * as fc from "fast-check";
import { expect, test, vi } from "vitest";
import { ExpiringTable } from "../../client/engine/wasm/table.js";
import { attempt, messageOf } from "../support/attempts.js";
import { CEL_INPUT, celExpression } from "../support/cel.js";
import { exec } from "../support/cli.js";
import { LIST_CASES } from "../support/list-cases.js";
import { LOGIN, putPolicy } from "../support/policies.js";
import { editions, traffic } from "../support/policy-arbitraries.js";
import { QUERY_CASES } from "../support/query-cases.js";
import { commandServer, DATA, KEY, OTHER_KEY, scratch, startRedis, T0 } from "../support/redis.js";
import { ADULT } from "../support/rules.js";

/** Loads a copy of the engine, which keeps the host that it first chooses. */
async function engineOn(host) {
  vi.resetModules();
  vi.stubEnv("WEIR_ENGINE", host);
  const engine = await import("../../client/engine/index.js");
  const chosen = (await import("../../client/engine/host.js")).host();
  vi.unstubAllEnvs();
  expect(chosen === (await import("../../client/engine/wasm/index.js")).javaScriptHost).toBe(host === "wasm");
  return engine;
}

const engines = [await engineOn("addon"), await engineOn("wasm")];
const redis = commandServer();

/** Returns what the module gave, once the other two have given the same. */
async function expectSame(fromModule, work, label) {
  const module = await fromModule;
  const [addon, wasm] = engines.map((engine) => attempt(() => work(engine)));
  expect({ addon, wasm }, label).toEqual({ addon: module, wasm: module });
  return module;
}

/** The rule and the input are text. It returns the result, or the error. */
async function agreed(dialect, rule, input, strict = false) {
  const stored = redis.call("REDISRULE.PUT", "r", rule, "false", "DIALECT", dialect, ...(strict ? ["STRICT"] : []));
  const remote = ["APPLY", "EXPLAIN"].map((name) =>
    stored.then(() => redis.call(`REDISRULE.${name}`, "r", input)).catch(messageOf),
  );
  const local = ({ Rule }) =>
    ["applyAsText", "explainAsText"].map((name) => attempt(() => new Rule(rule, { dialect, strict })[name](input)));
  return (await expectSame(Promise.all(remote), local, `${rule} on ${input}`.slice(0, 300)))[0];
}

async function expectAgreement(dialect, cases) {
  for (const [rule, input] of cases)
    for (const strict of [false, true])
      await agreed(dialect, JSON.stringify(rule ?? null), JSON.stringify(input ?? null), strict);
}

const cel = (expression, input = {}) => agreed("cel", expression, JSON.stringify(input));
const outside = (name) => JSON.parse(readFileSync(`${DATA}/${name}/cases.json`, "utf8"));

test("every case of the list syntax", () => expectAgreement("list", LIST_CASES));

test("every query case", () => expectAgreement("query", QUERY_CASES));

test.skipIf(!DATA)("every JsonLogic case", () =>
  expectAgreement(
    "jsonlogic",
    outside("jsonlogic").map(({ rule, data }) => [rule, data]),
  ),
);

test.skipIf(!DATA)("every CEL case", async () => {
  for (const { expr, input } of outside("cel")) await agreed("cel", expr, input);
});

test.skipIf(!DATA)("every document that a JSON parser must accept", async () => {
  const folder = `${DATA}/json-accepted`;
  for (const name of readdirSync(folder).filter((file) => file.endsWith(".json")))
    await agreed("jsonlogic", '{"var":""}', readFileSync(join(folder, name), "utf8"));
});

test("seeded CEL expressions", async () => {
  for (const expression of await fc.sample(celExpression, { seed: 25, numRuns: 300 })) await cel(expression, CEL_INPUT);
});

test("JavaScript's numbers and coercions", () =>
  expectAgreement("jsonlogic-js", [
    [[{ "/": [1, { var: "a" }] }, { var: "b.length" }, { max: ["0x10", 1] }], { a: null, b: "😀" }],
    [{ or: [{ var: "a" }, { nope: 1 }] }, { a: 0 }],
  ]));

test("doubles, letter case and searches in long text", async () => {
  const doubles = await fc.sample(fc.double({ noNaN: true, noDefaultInfinity: true }), { seed: 25, numRuns: 500 });
  expect(JSON.parse(await cel("x.map(n, n * 1.0)", { x: doubles }))).toEqual(doubles.map((n) => n + 0));
  expect(await agreed("list", '["lower", "s"]', '{"s":"ΟΔΟΣ İ"}')).toBe('"οδος i̇"');
  for (const size of [1, 16, 17, 300, 40_000])
    for (const at of [0, 127, 128, 16_380, 16_384, 70_000]) {
      const needle = `${"a".repeat(size - 1)}b`;
      const text = `${"a".repeat(at)}${needle}aaa`;
      expect(await cel("[text.indexOf(needle), text.contains(needle + 'b')]", { text, needle })).toBe(`[${at},false]`);
    }
});

test("the deepest input and the deepest rule", async () => {
  const nested = (depth, open, core, close) => open.repeat(depth) + core + close.repeat(depth);
  expect(await agreed("jsonlogic", '{"var":""}', nested(128, "[", "1", "]"))).toHaveLength(257);
  expect(await agreed("jsonlogic", '{"var":""}', nested(129, "[", "1", "]"))).toMatch(/limit exceeded/);
  for (const depth of [30, 60, 120, 250, 5000]) {
    await cel(nested(depth, "-(", "x", ")"), { x: 1 });
    await cel("s.matches(p)", { s: "a", p: nested(depth, "(", "a", ")*") });
  }
});

test("a pattern is too large on all of them or on none", async () => {
  const matches = (p) => cel("s.matches(p)", { s: "é", p });
  const tooLarge = expect.stringMatching(/a pattern is too large to compile/);
  const manySymbols = String.fromCodePoint(...Array.from({ length: 200 }, (_, i) => 0x4e00 + i));
  // The first number is the most that a release has accepted, which must always compile.
  for (const [shape, most, more] of [
    ["(?:[a-z]{100}){#}", 436, 500],
    ["(?:a{100}){#}", 982, 1000],
    ["(?:(?:alpha|alps|beta){100}){#}", 51, 60],
    ["(?:(?:\\w?){100}){#}", 178, 250],
    [`${manySymbols}(?:\\p{Han}{100}){#}`, 150, 400],
  ]) {
    expect(await matches(shape.replace("#", most)), shape).toMatch(/^(true|false)$/);
    expect(await matches(shape.replace("#", more)), shape).toEqual(tooLarge);
  }
  const together = (count) => Array.from({ length: count }, (_, i) => `s.matches(r'${i}\\w{4000}')`).join(" || ");
  const outcomes = [];
  for (const count of [15, 20, 25, 30, 40]) outcomes.push(await cel(together(count), { s: "" }));
  expect([outcomes[0], outcomes.at(-1)]).toEqual(["false", expect.stringMatching(/too large together/)]);
});

test("work that never ends is stopped, and the next call is answered", async () => {
  const bits = Array.from({ length: 3_000_000 }, (_, i) => (Math.imul(i, i + 7919) >>> 13) & 1).join("");
  for (const { Rule } of engines) {
    const rule = new Rule("s.matches('1[01]{900}2')", { dialect: "cel" });
    expect(() => rule.eval({ s: bits })).toThrow("matching a pattern ran over its budget of time");
    expect(rule.eval({ s: `1${"0".repeat(900)}2` })).toBe(true);
  }
});

/** Writes a TZif file for a zone that is always this many hours east. */
function writeZone(path, hours) {
  const file = Buffer.alloc(54);
  file.write("TZif");
  file.writeUInt32BE(1, 36);
  file.writeUInt32BE(4, 40);
  file.writeInt32BE(hours * 3600, 44);
  file.write("ODD", 50);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, file);
}

test.each([
  ["older", "tzdata.zi", "# version 2019c\n", ["1", "1", "9", "refused", "refused"]],
  ["of no known age", "zone.tab", "", ["1", "1", "9", "refused", "refused"]],
  ["newer", "tzdata.zi", "# version 2999a\n", ["5", "5", "9", "7", "refused"]],
  ["newer, as macOS says it", "+VERSION", "2999a\n", ["5", "5", "9", "7", "refused"]],
])("the system's time zones count only if they are newer: %s", async (_, file, version, hours) => {
  const TZDIR = join(scratch(), "zones");
  writeZone(join(TZDIR, "Europe/Oslo"), 5);
  writeZone(join(TZDIR, "Europe/Newtown"), 7);
  writeZone(join(TZDIR, "../Outside"), 8);
  writeFileSync(join(TZDIR, file), version);
  const rule = "timestamp('2026-01-15T00:00:00Z').getHours(zone)";
  const zones = ["Europe/Oslo", "europe/oslo", "Asia/Tokyo", "Europe/Newtown", "../Outside"];
  const server = await startRedis({ env: { TZDIR } });
  await server.call("REDISRULE.PUT", "r", rule, "false", "DIALECT", "cel");
  const asked = zones.map((zone) => server.call("REDISRULE.APPLY", "r", { zone }).catch(() => "refused"));
  expect(await Promise.all(asked)).toEqual(hours);
  const script = `const rule = new (require("./dist/engine/index.js").Rule)(${JSON.stringify(rule)}, { dialect: "cel" });
    for (const zone of ${JSON.stringify(zones)})
      try { console.log(rule.applyAsText({ zone })); } catch { console.log("refused"); }`;
  for (const WEIR_ENGINE of ["addon", "wasm"]) {
    const { stdout } = await exec(process.execPath, ["-e", script], { env: { TZDIR, WEIR_ENGINE } });
    expect(stdout.trim().split("\n"), WEIR_ENGINE).toEqual(hours);
  }
});

const asVerdict = ([action, rule, wait, shadows, values]) => ({
  action,
  rule,
  retryAfter: wait < 0 ? Infinity : wait,
  shadows,
  values: JSON.parse(values),
});

test("the policies and the traffic that the model is compared with", async () => {
  const gaps = [0, 0, 1, 250, 1000, 3000, 30_000, 900_000, 86_400_000];
  const actions = new Set();
  const runs = await fc.sample(fc.tuple(editions(), traffic(gaps, 60)), { seed: 25, numRuns: 25 });
  for (const [number, [[policy], steps]] of runs.entries()) {
    await putPolicy(redis, `p${number}`, policy);
    let time = T0;
    const events = steps.map(({ gap, ...step }) => {
      time += gap;
      return { ...step, time };
    });
    const remote = events.map(({ time, event, input }) => {
      redis.clock(time - T0);
      return redis.call("REDISRULE.CHECK", `p${number}`, input, "EVENT", event, "WITHVALUES").then(asVerdict);
    });
    const local = ({ Policy }) => new Policy(policy).checkAll(events, { withValues: true });
    for (const { action } of await expectSame(Promise.all(remote), local, `run ${number}`)) actions.add(action);
  }
  expect(actions.size).toBeGreaterThan(1);
});

test("names are folded alike", async () => {
  const policy = {
    policy: 1,
    input: { user: "username" },
    subjects: { user: { by: "user", track: { name: { last: "input.user", within: "1h" } } } },
    default: "allow",
  };
  await putPolicy(redis, "p", policy);
  const names = await fc.sample(fc.string({ unit: "grapheme", minLength: 1 }), { seed: 25, numRuns: 200 });
  for (const user of ["Straße", "ＡＤＡ", "ﷺ".repeat(20), ...names]) {
    const remote = [1, 2].map(() => redis.call("REDISRULE.CHECK", "p", { user }, "WITHVALUES"));
    const twice = ({ Policy }) => {
      const local = new Policy(policy);
      return [1, 2].map(() => local.check({ user }, { withValues: true }))[1];
    };
    await expectSame(
      Promise.all(remote).then((replies) => asVerdict(replies[1]), messageOf),
      twice,
      user,
    );
  }
});

function keyFile(contents) {
  const path = join(scratch(), "weir.key");
  writeFileSync(path, contents, { mode: 0o600 });
  return path;
}

test.each(["aes-256-gcm", "chacha20-poly1305"])("each opens what the others seal, with %s", async (cipher) => {
  const server = await startRedis({ args: ["cipher", cipher] });
  await server.call("REDISRULE.PUT", "r", ADULT, "false", "true");
  await putPolicy(server, "p", LOGIN, true);
  const [rule, policy] = [await server.run("REDISRULE.GET r"), await server.run("REDISRULE.GET p")];
  await server.run("CRYPTO.SET k v");
  const stored = await server.bytes("GET", "k");
  const damaged = [3, 5, 20, 32, stored.length - 1].map((at) => Buffer.from(stored.with(at, stored[at] ^ 1)));

  for (const { loadKeys } of engines) loadKeys(keyFile(`${OTHER_KEY}\n${KEY}\n`));
  for (const { Rule, Policy, openValue } of engines) {
    expect(new Rule(rule).eval({ age: 30, country: "DE" })).toBe(true);
    expect(new Policy(policy).check({ user: "ada", ip: "203.0.113.7", country: "NO" }).action).toBe("allow");
    expect(openValue(stored, "k").toString()).toBe("v");
  }

  for (const { loadKeys } of engines) loadKeys(server.keyfile);
  for (const [name, value] of [
    ["other", stored],
    ["k", stored.subarray(0, 40)],
    ...damaged.map((each) => ["k", each]),
  ]) {
    await server.call("SET", name, value);
    const refusal = server.error("CRYPTO.GET", name);
    expect(await expectSame(refusal, ({ openValue }) => openValue(value, name))).toMatch(/cannot decrypt/);
  }
  for (const { sealValue } of engines)
    for (const plain of ["", "é".repeat(200_000)]) {
      const sealed = sealValue(plain, "h", "f");
      await server.call("HSET", "h", "f", sealed);
      expect(await expectSame(server.run("CRYPTO.HGET h f"), (e) => `${e.openValue(sealed, "h", "f")}`)).toBe(plain);
      // `weir rotate` takes a value whose counter starts with 0x80 for one that only the client may seal again.
      expect(sealed[24]).toBe(0);
    }

  // Nothing that a key opened outlives it.
  for (const { loadKeys, Rule, Policy } of engines) {
    const open = new Policy(policy);
    open.describe();
    loadKeys(keyFile(OTHER_KEY));
    expect(() => new Rule(rule)).toThrow(/is not in the keyring/);
    expect(() => open.describe()).toThrow(/is not in the keyring/);
  }
});

test.each([
  ["is absent", () => "absent.key", /^keyfile absent.key: No such file or directory$/],
  ["is a folder", scratch, /: it is not a regular file$/],
  ["is empty", () => keyFile("# none\n"), /holds no key$/],
  ["has a bad line", () => keyFile(`${KEY}\n${KEY.slice(1)}\n`), /: line 2 .*is not a key of 64 hex digits/],
  ["is too long", () => keyFile("#".repeat(70_000)), /: it is larger than 64 KiB$/],
  ["has too many keys", () => keyFile(`${KEY}\n`.repeat(65)), /: it has more than 64 keys$/],
  ["is named by its key", () => KEY, /^keyfile was given a key/],
])("a key file that %s is refused, and leaves no key", (_, path, cause) => {
  for (const { loadKeys, sealValue } of engines) {
    loadKeys(keyFile(KEY));
    const refusal = attempt(() => loadKeys(path()));
    expect(refusal).toMatch(cause);
    expect(refusal).not.toContain(KEY.slice(1));
    expect(() => sealValue("v", "k")).toThrow(/no encryption key is set/);
  }
});

test.each(["addon", "wasm"])("a worker thread has the keys that were loaded before it started: %s", async (host) => {
  const engine = `require(${JSON.stringify(resolve("dist/engine.js"))})`;
  const worker = `console.log(String(${engine}.openValue(require("node:worker_threads").workerData, "k")))`;
  const script = `${engine}.loadKeys(${JSON.stringify(keyFile(KEY))});
    new worker_threads.Worker(${JSON.stringify(worker)}, { eval: true, workerData: ${engine}.sealValue("v", "k") });`;
  expect((await exec(process.execPath, ["-e", script], { env: { WEIR_ENGINE: host } })).stdout).toBe("v\n");
});

test("WEIR_ENGINE takes only the name of a host", () =>
  expect(engineOn("native").finally(() => vi.unstubAllEnvs())).rejects.toThrow("WEIR_ENGINE must be wasm or addon"));

test("the JavaScript host's table holds what a Map would, as values grow, shrink, go and expire", async () => {
  const textOf = (text) => ({ bytes: Buffer.from(`.${text}`), start: 1, length: text.length });
  const step = fc.record({
    key: fc.nat(300).map((n) => `${n}`.repeat(n % 90)),
    length: fc.constantFrom(undefined, 0, 5, 17, 40, 900),
    life: fc.constantFrom(3, 500, 2 ** 63),
  });
  const [table, model] = [new ExpiringTable(), new Map()];
  const wrong = [];
  for (const [now, { key, length, life }] of (await fc.sample(step, { seed: 25, numRuns: 20_000 })).entries()) {
    const found = table.get(textOf(key), now);
    const held = model.get(key)?.expiry >= now ? model.get(key).value : undefined;
    if (found?.bytes.toString("latin1", found.start, found.start + found.length) !== held) wrong.push(now);
    const value = length === undefined ? undefined : `${now}`.repeat(length);
    const expiry = Math.min(now + life, 2 ** 63);
    table.put(textOf(key), value === undefined ? undefined : textOf(value), expiry, now);
    if (value === undefined) model.delete(key);
    else model.set(key, { value, expiry });
  }
  table.sweep(20_000);
  expect([wrong, table.size]).toEqual([[], [...model.values()].filter(({ expiry }) => expiry >= 20_000).length]);
});
