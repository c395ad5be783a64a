import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { PolicyFile } from "../../client/cli/policy/file.js";
import { toYaml } from "../../client/cli/policy/layout.js";
import { readYaml } from "../../client/core/yaml/tree.js";
import { SAVED_AS, weir, weirJson } from "../support/cli.js";
import { startCluster } from "../support/cluster.js";
import { LOGIN } from "../support/policies.js";
import { commandServer, scratch, startRedis } from "../support/redis.js";

const HEAD = "policy: 1\ndefault: allow\ninput: { user: string, n: int }\n";
const withIf = (text) => `${HEAD}rules:\n  - name: r\n    then: deny\n    if: ${text}\n`;
const withTrack = (text) =>
  `${HEAD}subjects:\n  u:\n    by: user\n    track:\n      a: { count: true, within: 1h }\n      ${text}\n`;

function save(text, name = "p.yaml") {
  const path = join(scratch(), name);
  writeFileSync(path, text);
  return path;
}

const redis = commandServer();

/** The caret belongs where ‸ is. */
test.each([
  [withIf("input.n > 1 && ‸nope"), "unknown name"],
  [withIf("input.n > 1\n      && ‸nope"), "unknown name"],
  [withIf("'input.user == ''é😀'' && ‸nope'"), "unknown name"],
  [withIf('"input.user == \\"\\u00e9\\U0001F600\\"\\n \\\n      &&\\t‸nope"'), "unknown name"],
  [withIf("|- # why\n      input.n > 1 // one\n\n        && ‸nope"), "unknown name"],
  [withIf(">\n      input.n > 1\n      && ‸nope\n      && true"), "unknown name"],
  [withIf("input.n >‸"), "rules[0].if"],
  [withIf("input.user == ‸'a #b'"), "takes a # after a space for a comment"],
  [withIf("‸input.n"), "must be a condition"],
  [withTrack("b: { count: true, ‸withn: 1h }"), 'did you mean "within"'],
  [withTrack("b: { count: true, within: ‸15 }"), "needs a unit"],
  [withTrack("b: { count: true, within: 1h, keep: [allow, ‸alow] }"), "keep[1]"],
  [withTrack("b: { distinct: ‸[input.user, input.n], within: 1h }"), "YAML reads a list here"],
  [withTrack("‸b: { count: true }"), "needs a horizon"],
  [withTrack("‸'b \"c\": d': { count: true, within: 1h }"), "a name has"],
  ['{\n\t"policy": 1,\n\t"default": ‸5\n}', "must be a string"],
  ["policy: ‸'1'", "with no quotes"],
  ["‸policy: 1", '"default" is missing'],
])("the module's error is placed in %j", async (marked, cause) => {
  const lines = marked.slice(0, marked.indexOf("‸")).split("\n");
  const place = `p.yaml:${lines.length}:${[...lines.at(-1)].length + 1}: `;
  for (const isSecret of [false, true]) {
    const file = new PolicyFile("p.yaml", marked.replace("‸", ""), isSecret);
    const refusal = await redis
      .call("REDISRULE.PUT", "p", file.json, "false", `${isSecret}`, "DIALECT", "policy")
      .catch((error) => error);
    const [first, ...excerpt] = file.located(refusal).message.split("\n");
    expect([first.slice(0, place.length), excerpt.length]).toEqual([place, isSecret ? 0 : 2]);
    if (!isSecret) expect(first).toContain(cause);
  }
});

test("check needs no server, reads a file however it was saved, and shows a caret", async () => {
  const paths = Object.values(SAVED_AS).map((encode) => save(encode(stringify(LOGIN))));
  expect(await weirJson(["policy", "check", ...paths])).toEqual({ code: 0, valid: paths });
  const { code, stderr } = await weir(["policy", "check", "-"], { input: withIf("input.usr == 'x'") });
  expect([code, ...stderr.split("\n")]).toEqual([
    2,
    expect.stringMatching(/^weir: -:7:9: rules\[0\].if: unknown name.*"input.user"/),
    "      if: input.usr == 'x'",
    "          ^",
    "",
  ]);
});

test("push keeps a policy confidential, obeys locks and versions, and pull gives it back", async () => {
  const server = await startRedis();
  const run = (...args) => weirJson(["policy", ...args, "--url", server.url]);
  const path = save(stringify(LOGIN));
  expect(await run("push", "login", path, "--confidential")).toEqual({
    code: 0,
    id: "login",
    version: 1,
    confidential: true,
  });
  for (const bad of ["!hidden", "hidden > 1"]) {
    const refusal = await run("push", "login", save(withIf(bad)));
    expect(refusal).toEqual({ code: 2, error: expect.stringContaining("p.yaml:7:9: ") });
    expect(refusal.error).not.toContain("hidden");
  }
  expect(await run("push", "login", path, "--if-version", "0")).toMatchObject({
    code: 1,
    error: expect.stringContaining("conflict"),
  });
  expect(await run("push", "login", path, "--lock")).toMatchObject({ version: 2, confidential: true });
  expect(await run("push", "login", path)).toEqual({ code: 1, error: expect.stringContaining("locked") });

  const { policy: sealed } = await run("pull", "login");
  expect(await run("push", "copy", save(sealed))).toEqual({ code: 2, error: expect.stringContaining("--reveal") });
  for (const [name, read] of [
    ["out.yaml", parse],
    ["out.JSON", JSON.parse],
  ]) {
    const out = join(scratch(), name);
    await run("pull", "login", out, "--reveal");
    expect([read(readFileSync(out, "utf8")), statSync(out).mode & 0o777]).toEqual([LOGIN, 0o600]);
  }

  await server.call("REDISRULE.PUT", "adult", "true", "false");
  for (const args of [
    ["push", "adult", path],
    ["pull", "adult"],
  ])
    expect(await run(...args)).toEqual({ code: 1, error: expect.stringContaining("is a jsonlogic rule") });
});

test("the YAML that pull writes reads back as the same JSON", async () => {
  const exact =
    '{"a":[9223372036854775807,1.0,0.5,"007","+1","NO",".inf"],"<<":"!x","b:":"a ? b : c","//":"x // y\\n&& z"}';
  expect(readYaml(toYaml(exact)).json).toBe(exact);
  const text = fc.string({ unit: fc.constantFrom(..."a1 \n\t\r:#,-'\"\\/!<[{&*|\u00a0\u2028é") });
  const value = fc.dictionary(text, fc.oneof(text, fc.array(text), fc.integer()));
  await fc.assert(
    fc.property(value, (each) => readYaml(`${toYaml(JSON.stringify(each))}\n`).json === JSON.stringify(each)),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ["one server", startRedis],
  ["a cluster", startCluster],
])("the help desk works on %s", async (_, start) => {
  const { url } = await start();
  const run = (...args) =>
    weir(["policy", ...args, "--url", url]).then(({ code, stdout, stderr }) => `${code} ${stdout}${stderr}`);
  await run("push", "login", save(stringify(LOGIN)));
  expect(await run("mark", "login", "user", "Ada", "locked", "1h")).toBe("0 Marked user Ada as locked for 1h\n");
  expect(await run("show", "login", "user", "ada")).toBe("0 tries   0\nlogins  0\nlocked  true\n");
  expect(await run("mark", "login", "user", "ada", "locked", "60")).toMatch(/^2 .*a number and a unit/);
  expect(await run("show", "login", "usr", "ada")).toMatch(/^2 .*no subject "usr"/);
  expect(await run("mark", "login", "user", "ada", "locked", "0")).toBe("0 Lifted locked from user ada\n");
  await run("mark", "login", "user", "ada", "locked", "1h");
  expect(await run("forget", "login", "user", "ADA")).toBe("0 Forgot user ADA\n");
  expect(await run("mark", "login", "user", "ada", "locked", "0")).toBe("0 The mark locked was not on for user ada\n");

  const net = { by: "ip", prefix: { v4: 16 }, marks: { blocked: { for: "1h" } } };
  await run("push", "nets", save(stringify({ policy: 1, input: { ip: "ip" }, subjects: { net }, default: "allow" })));
  for (const id of ["198.51.100.0/24", "198.51.100.7", "64:ff9b::198.51.100.0/120"])
    expect(await run("mark", "nets", "net", id, "blocked", "24h")).toBe(
      "0 Marked net 198.51.0.0/16 as blocked for 24h\n",
    );
  expect(await run("mark", "nets", "net", "198.0.0.0/8", "blocked", "24h")).toMatch(
    /^2 .*no wider than the \/16 that this subject counts/,
  );
  expect(await run("forget", "nets", "net", "198.51.100.0/24")).toBe("0 Forgot net 198.51.0.0/16\n");
  expect(await weirJson(["policy", "show", "login", "ip", "::1", "--url", url])).toMatchObject({
    values: { accounts: 0 },
  });
});

test("through any node of a cluster, the manual's narrow roles need no right to list its slots", async () => {
  const { nodes } = await startCluster();
  for (const node of nodes) {
    await node.run("ACL SETUSER deploy on >secret +redisrule.put +redisrule.get +redisrule.info ~login");
    await node.run(
      "ACL SETUSER desk on >secret +redisrule.subject +redisrule.mark +redisrule.get +redisrule.layout +redisrule.keys %R~login ~login:{*",
    );
  }
  const path = save(stringify(LOGIN));
  for (const [i, { url }] of nodes.entries()) {
    const as = (user, ...args) => weirJson(["policy", ...args, "--url", url.replace("//", `//${user}:secret@`)]);
    expect(await as("deploy", "push", "login", path)).toMatchObject({ code: 0, version: i + 1 });
    expect(await as("desk", "mark", "login", "user", "ada", "locked", "1h")).toMatchObject({ code: 0, wasOn: i > 0 });
  }
});

test("a server that refuses a push has failed it, and is not called unreachable", async () => {
  const server = await startRedis();
  await server.run("CONFIG SET min-replicas-to-write 9");
  const refusal = await weirJson(["policy", "push", "login", save(stringify(LOGIN)), "--url", server.url]);
  await server.run("CONFIG SET min-replicas-to-write 0");
  expect(refusal).toEqual({ code: 1, error: expect.stringMatching(/^NOREPLICAS/) });
});

const TRAP = `${HEAD}constants:\n  bad: [mallory, 12345]\nrules:\n  - { name: r, then: deny, if: input.user in bad }\n`;
const WARNING =
  /^weir: warning: .*p\.yaml:7:46: rules\[0\]\.if: item 2 of this list is a number.*put it in quotes\n.*input\.user in bad }\n.*\^\n/;

test("check warns of a trap at its place in the file, and fails for it only with --strict", async () => {
  const path = save(TRAP);
  expect(await weir(["policy", "check", path])).toEqual({
    code: 0,
    stdout: `${path} is a valid policy\n`,
    stderr: expect.stringMatching(WARNING),
  });
  expect((await weirJson(["policy", "check", path])).warnings).toEqual([expect.stringContaining("p.yaml:7:46")]);
  expect(await weir(["policy", "check", "--strict", path])).toEqual({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/is 1 warning, and --strict allows none/),
  });
  expect(await weir(["policy", "check", "--strict", save(TRAP.replace("12345", '"12345"'))])).toMatchObject({
    code: 0,
    stderr: "",
  });
});

test("push warns with only the rights to deploy, and with --strict stores nothing", async () => {
  await redis.run("ACL SETUSER deploy on >secret +redisrule.put +redisrule.get +redisrule.info +info ~login");
  const push = (...flags) =>
    weir(["policy", "push", "login", save(TRAP), "--url", redis.url.replace("//", "//deploy:secret@"), ...flags]);
  expect(await push("--strict")).toMatchObject({ code: 1, stderr: expect.stringMatching(WARNING) });
  expect(await redis.run("DBSIZE")).toBe(0);
  expect(await push()).toEqual({
    code: 0,
    stdout: "Stored policy login as version 1\n",
    stderr: expect.stringMatching(WARNING),
  });
  expect((await push("--confidential")).stderr).toMatch(/^weir: warning: .*p\.yaml:7:46: [^\n]*quotes\n$/);
});
