// weir secrets, where it meets a terminal or a child process.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { createSecrets, generateKey } from "../../client/secrets/index.js";
import { WEIR, weir } from "../support/cli.js";
import { startRedis, until } from "../support/redis.js";

const PEM = "-----BEGIN KEY-----\nabc\n-----END KEY-----";
const hasScript = /util-linux/.test(spawnSync("script", ["--version"]).stdout ?? "");

async function setUp() {
  const { client, url } = await startRedis({ load: false });
  const keys = generateKey();
  const env = { ...process.env, REDIS_URL: url, WEIR_PROJECT: "shop", WEIR_ENV: "live", WEIR_KEYS: keys };
  return { env, project: createSecrets({ client, project: "shop", environment: "live", keys, ttl: 0, stale: 0 }) };
}

function start(command, args, env) {
  const child = spawn(command, args, { env });
  onTestFinished(() => child.kill("SIGKILL"));
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  return { child, output: () => output, exit: once(child, "exit").then(([code]) => code) };
}

const atTerminal = (line, env) =>
  start("script", ["-qec", `exec "${process.execPath}" "${WEIR}" ${line}`, "/dev/null"], env);

test.runIf(hasScript)("the prompt takes a whole paste, and shows none of it", async () => {
  const { env, project } = await setUp();
  for (const [typed, expected] of [
    [`${PEM}\n`, PEM],
    ["\x1b[200~abc\rdef\x1b[201~\r", "abc\ndef"],
    ["abcx\x7f\r", "abc"],
  ]) {
    const { child, output, exit } = atTerminal("secrets set KEY", env);
    await until(output).toContain("Value of KEY");
    child.stdin.write(typed);
    expect([await exit, (await project.load()).get("KEY")]).toEqual([0, expected]);
    expect(output()).not.toContain("abc");
  }
});

test("run refuses where there are no secrets, and names one that is too large", async () => {
  const { env, project } = await setUp();
  const run = (...options) => weir(["secrets", "run", ...options, "--", "echo", "ran"], { env });
  await project.set("BIG", "x".repeat(200_000));
  for (const option of ["--env=lvie", "--project=shpo"])
    expect(await run(option)).toMatchObject({ code: 1, stdout: "", stderr: expect.stringContaining("no secrets") });
  expect(await run("--env=lvie", "--allow-empty")).toMatchObject({ code: 0, stdout: "ran\n" });
  if (process.platform === "linux") expect((await run()).stderr).toMatch(/BIG takes 200004 bytes.*128 KiB/);
});

const listener = (signals) =>
  `for (const s of '${signals}'.split(',')) process.on(s, () => console.log(s));
  process.stdin.on('data', () => process.exit(5)).on('end', () => process.exit(6)); console.log('ready')`;

test("run passes on each signal that would end it", async () => {
  const { env, project } = await setUp();
  await project.set("A", "1");
  const signals = ["SIGQUIT", "SIGUSR2", "SIGALRM", "SIGHUP", "SIGINT", "SIGTERM"];
  const args = [WEIR, "secrets", "run", "--", process.execPath, "-e", listener(signals)];
  const { child, output, exit } = start(process.execPath, args, env);
  await until(output).toContain("ready");
  for (const signal of signals) {
    child.kill(signal);
    await until(output, 5000).toContain(signal);
  }
  child.stdin.write("\n");
  expect(await exit).toBe(5);
});

test.runIf(hasScript)("Ctrl-C at a terminal reaches the child once", async () => {
  const { env, project } = await setUp();
  await project.set("A", "1");
  const { child, output, exit } = atTerminal(`secrets run -- "${process.execPath}" -e "${listener(["SIGINT"])}"`, env);
  await until(output).toContain("ready");
  child.stdin.write("\x03");
  await until(output).toContain("SIGINT");
  await new Promise((done) => setTimeout(done, 200));
  child.stdin.write("\n");
  expect([await exit, output().match(/SIGINT/g).length]).toEqual([5, 1]);
});

test("fillEnv sets all of the variables or none, and overrides unless told not to", async () => {
  const { project } = await setUp();
  await project.setMany({ WEIR_TEST_A: "1", WEIR_TEST_B: "2" });
  const loaded = await project.load();
  const env = { WEIR_TEST_A: "mine" };
  expect(loaded.fillEnv({ env, override: false })).toEqual(["WEIR_TEST_B"]);
  expect(env).toEqual({ WEIR_TEST_A: "mine", WEIR_TEST_B: "2" });
  process.env.WEIR_TEST_A = "mine";
  onTestFinished(() => {
    for (const name of loaded.names) delete process.env[name];
  });
  loaded.fillEnv();
  expect(process.env).toMatchObject({ WEIR_TEST_A: "1", WEIR_TEST_B: "2" });
  await project.set("Z", "a\0b");
  const [unfit, empty] = [await project.load(), {}];
  expect(() => unfit.fillEnv({ env: empty })).toThrow("Z has a zero byte");
  expect(empty).toEqual({});
});
