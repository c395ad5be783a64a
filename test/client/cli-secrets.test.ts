// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these are references in secrets
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "dotenv";
import { expect, test } from "vitest";
import { readEnvFile } from "../../client/cli/env-file.js";
import { generateKey } from "../../client/secrets/index.js";
import { SAVED_AS, weir } from "../support/cli.js";
import { startCluster } from "../support/cluster.js";
import { scratch, startRedis } from "../support/redis.js";

const FILE = `# Settings

export HOST = db.example   # a comment
EMPTY=
name.with-dots="Zoë # kept"  # dropped
SINGLE='a "b" \\n'
LINES="one\\ntwo
three"
TICKS=\`it's "so"\`
URL=pg://\${HOST}/x?a=b
HOST=db
`;

const parseEnvFile = (text, path) =>
  Object.fromEntries([...readEnvFile(text, path)].map(([name, { value }]) => [name, value]));

function cli(url) {
  const env = { ...process.env, REDIS_URL: url, WEIR_PROJECT: "shop", WEIR_KEYS: generateKey() };
  return (args, input) => weir(["secrets", ...(Array.isArray(args) ? args : args.split(" "))], { env, input });
}

test(".env files read as dotenv reads them, except where it would lose something", () => {
  expect(parseEnvFile(FILE, ".env")).toEqual(parse(FILE));
  expect(parseEnvFile('A=ab#cd\nB=\'${A}\'\nC="\\${A} \\""\nD= # none', ".env")).toEqual({
    A: "ab#cd",
    B: "$${A}",
    C: '$${A} "',
    D: "",
  });
  for (const text of ["A=1\nhunter2", 'A=1\nB="hunter2\n', "A=1\nB='hunter2' x", "A=1\n1B=hunter2"])
    expect(() => parseEnvFile(text, ".env")).toThrow(/^\.env:2: (?!.*hunter2)/);
});

test("import reads a file however it was saved", async () => {
  const run = cli((await startRedis({ load: false })).url);
  const path = join(scratch(), ".env");
  for (const save of Object.values(SAVED_AS)) {
    writeFileSync(path, save(FILE));
    const { versions } = JSON.parse((await run(["import", path, "--json"])).stdout);
    // A value that read differently would have made a new version.
    expect(Object.values(versions)).toEqual(Array(7).fill(1));
  }
  expect((await run("get URL")).stdout).toBe("pg://db/x?a=b\n");
});

test("secrets are set, listed, rolled back and handed to a command, on a cluster", async () => {
  const run = cli((await startCluster({ load: false })).url);
  await run("set TOKEN", "first\r\nline\n");
  expect((await run("set TOKEN hunter2")).stdout).toBe("TOKEN is at version 2\n");
  const listed = (await run("list")).stdout + (await run("history TOKEN")).stdout;
  expect([listed, listed]).toEqual([
    expect.stringMatching(/TOKEN +2.*\n2 .*\*{8}\n1 /s),
    expect.not.stringContaining("hunter2"),
  ]);
  await run("rollback TOKEN");
  const script = "console.log(JSON.stringify([process.env.TOKEN, process.env.WEIR_KEYS])); process.exit(7)";
  expect(await run(["run", "--", process.execPath, "-e", script])).toMatchObject({
    code: 7,
    stdout: '["first\\r\\nline",null]\n',
  });
  expect(await run("get TOKEN --env staging")).toMatchObject({ code: 1, stderr: 'weir: "TOKEN" is not set\n' });
  expect(await run("run -- no-such-program")).toMatchObject({ code: 1, stderr: expect.stringContaining("cannot run") });
});

test("import keeps a backslash, or refuses where it could be an escape", async () => {
  const run = cli((await startRedis({ load: false })).url);
  for (const text of [String.raw`C:\new\text`, String.raw`\\server\share`]) {
    const file = `A=1\nV="${text}"\n`;
    expect(await run("import -", file)).toMatchObject({ code: 2, stderr: expect.stringContaining(":2: a backslash") });
    await run("import - --backslashes keep", file);
    expect((await run("get V")).stdout).toBe(`${text}\n`);
  }
  expect(parseEnvFile(String.raw`A="^\d+\.x"${"\n"}B=C:\new`, ".env")).toEqual({ A: "^\\d+\\.x", B: "C:\\new" });
  expect(() => parseEnvFile(String.raw`A="C:\new"`, ".env")).toThrow("a backslash");
  expect(readEnvFile(String.raw`A="a\tb\\"`, ".env", { backslashes: "escape" }).get("A").value).toBe("a\tb\\");
});

test("a value that will not read back as meant gets a warning, and has a literal form", async () => {
  const run = cli((await startRedis({ load: false })).url);
  const { stderr } = await run("import -", "N=3\nV=${HOME}/data\nW=${N:-7}\nX=${N}\n");
  expect(stderr).toMatch(/^.*:2: V refers to a secret that is not set.*\n.*:3: W is stored with a \$ expression.*\n$/);
  expect((await run("set P x${y}z")).stderr).toMatch(/P refers.*--literal/);
  for (const value of ["x${y}z", "$${y}$$${N}"]) {
    expect((await run(["set", "P", value, "--literal"])).stderr).toBe("");
    expect((await run("get P")).stdout).toBe(`${value}\n`);
  }
});

test("delete warns of what referred to the secret, and rollback undoes it", async () => {
  const run = cli((await startRedis({ load: false })).url);
  await run("import -", "A=1\nB=${A}");
  expect(await run("delete A")).toMatchObject({ code: 0, stderr: expect.stringContaining("B refers") });
  expect(await run("delete A")).toMatchObject({ code: 1, stderr: expect.stringContaining("not set") });
  await run("rollback A");
  expect((await run("get B")).stdout).toBe("1\n");
});

test("no error repeats a secret that was given in the wrong place", async () => {
  const { url } = await startRedis({ load: false });
  const env = { ...process.env, REDIS_URL: url, WEIR_PROJECT: "shop", WEIR_KEYS: generateKey() };
  const pem = "-----BEGIN KEY-----\nhunter2\n-----END KEY-----";
  for (const args of [
    ["secrets", "set", "KEY", pem],
    ["secrets", "set", "KEY", "--hunter2"],
    ["secrets", "set", "KEY=hunter2"],
    ["secrets", "get", "KEY=hunter2"],
    ["secrets", "hunter2"],
    ["secrets", "import", "KEY=hunter2"],
    ["secrets", "list", "--keyfile", "hunter2"],
    ["doctor", "--cert-key", pem],
    ["--url=redis://user:hunter2@127.0.0.1:1", "doctor"],
  ]) {
    const { code, stdout, stderr } = await weir([...args, "--json"], { env });
    expect([args, code, stdout + stderr]).toEqual([args, 2, expect.not.stringContaining("hunter2")]);
  }
});
