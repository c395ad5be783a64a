import { spawn } from "node:child_process";
import { once } from "node:events";
import { register } from "prom-client";
import { expect, onTestFinished, test } from "vitest";
import { exec } from "../support/cli.js";
import { userClient } from "../support/clients.js";
import { ADA, guardOn } from "../support/guards.js";
import { fromPypi } from "../support/pypi.js";
import { startRedis } from "../support/redis.js";

/** A server with the example's policy, and a clock that stands still. */
async function start() {
  const redis = await startRedis();
  const env = { ...process.env, REDIS_URL: redis.url };
  const push = "bin/weir.js policy push login examples/policies/login.yaml";
  expect(await exec(process.execPath, push.split(" "), { env })).toMatchObject({ code: 0 });
  await redis.clock(0);
  return { redis, env };
}

test("the login service lets Ada in, locks a guesser out, and fails closed", async () => {
  const { redis, env } = await start();
  const service = spawn(process.execPath, ["--import", "tsx", "examples/login-service.ts"], { env });
  onTestFinished(() => service.kill());
  const [url] = /http\S+/.exec(await once(service.stdout, "data"));
  const post = async (password, name = "ada") => {
    const { status, headers } = await fetch(url, { method: "POST", body: new URLSearchParams({ name, password }) });
    return [status, headers.get("Retry-After")].join(" ").trim();
  };
  expect([await post("x", ""), await post("x"), await post("correct horse", "Ada ")]).toEqual(["400", "401", "204"]);
  const guesses = await Promise.all(Array.from({ length: 8 }, () => post("x")));
  expect(guesses.sort()).toEqual([...Array(5).fill("401"), ...Array(3).fill("429 60")]);
  expect(await post("correct horse")).toBe("429 60");
  await redis.halt();
  expect(await post("correct horse")).toBe("503");
});

test("the Python example does the same", async () => {
  const { redis, env } = await start();
  env.PYTHONPATH = fromPypi("redis==8.2.1");
  const logIn = async (password) => {
    const { stdout, stderr } = await exec("python3", ["examples/login.py", ADA.user, ADA.ip, password], { env });
    return (stdout + stderr).trim();
  };
  expect([await logIn("x"), await logIn("correct horse")]).toEqual(["Wrong name or password", "Welcome"]);
  for (let i = 0; i < 5; i++) expect((await redis.call("REDISRULE.CHECK", "login", ADA))[0]).toBe("allow");
  expect(await logIn("correct horse")).toBe("Refused for 60 s");
  await redis.halt();
  expect(await logIn("correct horse")).toBe("Try again later");
});

test("the Prometheus example counts verdicts, shadow hits, outages and errors", async () => {
  await import("../../examples/prometheus.js");
  const client = await userClient((await start()).redis.url);
  const login = guardOn(client);
  for (let i = 0; i < 21; i++) await login.check({ ...ADA, user: `u${i}` });
  await login.check(ADA, { dryRun: true });
  await expect(login.check({})).rejects.toThrow("missing");
  client.destroy();
  await login.check(ADA);
  expect((await register.metrics()).split("\n").filter((line) => /^\w+_(total|count)\{/.test(line))).toEqual([
    'weir_guard_verdicts_total{policy="login",event="check",action="allow",rule=""} 20',
    'weir_guard_verdicts_total{policy="login",event="check",action="deny",rule="stuffing"} 1',
    'weir_guard_shadow_hits_total{policy="login",rule="stricter"} 12',
    'weir_guard_outages_total{policy="login"} 1',
    'weir_guard_errors_total{policy="login",code="WEIR_INVALID"} 1',
    'weir_guard_duration_seconds_count{policy="login"} 23',
  ]);
});
