import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { keyIdOf } from "../../client/secrets/envelope.js";
import { parseKeys } from "../../client/secrets/key-file.js";
import { exec, weir, weirJson } from "../support/cli.js";
import { startCluster } from "../support/cluster.js";
import { OTHER_KEY, scratch, startRedis, testPort } from "../support/redis.js";

test("every command has help", async () => {
  const { code, stdout } = await weir(["--help"]);
  const names = [...stdout.matchAll(/^ {2}((?:rule |secrets |policy |documents )?\w+)/gm)].map(([, name]) => name);
  expect([code, names]).toEqual([
    0,
    expect.arrayContaining(["keygen", "demo", "serve", "rotate", "doctor", "rule test"]),
  ]);
  for (const name of names)
    expect((await weir([...name.split(" "), "--help"])).stdout).toMatch(
      new RegExp(`^Usage: weir ${name}.*--json`, "s"),
    );
});

test("mistakes give one line and an exit code that tells them apart", async () => {
  for (const [args, code, message] of [
    [["dokter"], 2, 'unknown command "dokter"'],
    [["doctor", "--ulr"], 2, "--ulr"],
    [["rule", "push", "1"], 2, "usage: weir rule push id rule-file"],
    [["rule", "test", "absent.json", "x"], 2, "absent.json: there is no such file"],
    [["doctor", "--url", "http://user:hunter2@x"], 2, "the URL must be"],
    [["doctor", "--url", `redis://user:hunter2@127.0.0.1:${await testPort()}`], 3, "cannot connect"],
  ]) {
    const result = await weir(args);
    expect(result).toMatchObject({ code, stderr: expect.stringContaining(message) });
    expect(result.stderr).not.toMatch(/\n.|hunter2/);
  }
  expect(await weirJson(["dokter"])).toEqual({ code: 2, error: expect.stringContaining("unknown command") });
});

test("keygen writes a private file, and never over another", async () => {
  const path = join(scratch(), "k");
  const { id } = await weirJson(["keygen", path]);
  expect(statSync(path).mode & 0o777).toBe(0o600);
  expect(await weir(["keygen", path])).toMatchObject({ code: 1, stderr: expect.stringContaining("never overwritten") });
  expect(parseKeys(readFileSync(path)).map(keyIdOf)).toEqual([id]);
});

test("doctor checks every node of a cluster", async () => {
  const { nodes, url } = await startCluster();
  const env = { ...process.env, REDIS_URL: url };
  expect((await weir(["doctor"], { env })).stdout).toMatch(/(primary +\S+ +native +\w{8}\n.*){3}No problems/s);
  nodes[2].writeKeys(OTHER_KEY);
  await nodes[2].run("CRYPTO.KEYRING RELOAD");
  const report = await weirJson(["doctor"], { env });
  expect(report).toMatchObject({ code: 1, ok: false, warnings: ["the nodes seal with different keys"] });
  expect(report.problems).toContainEqual(expect.stringMatching(`:${nodes[2].port} lacks key`));
});

test("doctor finds a replica without the module, and the slow engine", async () => {
  const primary = await startRedis({ args: ["engine", "pulley"], noReplica: "it counts the replicas" });
  const replica = await primary.replica({ load: false });
  expect(await weirJson(["doctor", "--url", primary.url])).toMatchObject({
    code: 1,
    problems: [`127.0.0.1:${replica.port}: Weir is not loaded`],
    warnings: [expect.stringContaining("Pulley")],
  });
});

test("doctor names hash-max-listpack-value while it is at its default", async () => {
  const redis = await startRedis({ noReplica: "doctor would name its setting too" });
  const doctor = ["doctor", "--url", redis.url];
  const encodingOf = (key) =>
    redis.call("CRYPTO.HSET", key, "f", "x".repeat(64)).then(() => redis.call("OBJECT", "ENCODING", key));
  expect(await weir(doctor)).toMatchObject({ code: 0, stdout: expect.stringMatching(/hash-max-listpack-value.* 112/) });
  expect(await encodingOf("before")).toBe("hashtable");
  await redis.run("CONFIG SET hash-max-listpack-value 112");
  expect(await weirJson(doctor)).toMatchObject({ code: 0, advice: [] });
  expect(await encodingOf("after")).toBe("listpack");
  await redis.run("CONFIG SET hash-max-listpack-value 64");
  await redis.run("ACL SETUSER default -config");
  expect(await weirJson(doctor)).toMatchObject({ code: 0, advice: [] });
});

test("it connects over TLS, and checks the certificate", async ({ skip }) => {
  const [cert, key] = ["cert.pem", "key.pem"].map((name) => join(scratch(), name));
  const request =
    "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
  await exec("openssl", [...request.split(" "), "-keyout", key, "-out", cert]);
  const redis = await startRedis({ noReplica: "doctor would try it, and it has no TLS" });
  if (!(await redis.run("CONFIG GET tls-port")).length) skip("this server has no TLS");
  const port = await testPort();
  await redis.call(
    "CONFIG",
    "SET",
    "tls-cert-file",
    cert,
    "tls-key-file",
    key,
    "tls-ca-cert-file",
    cert,
    "tls-port",
    port,
  );
  const args = ["doctor", "--url", `rediss://127.0.0.1:${port}`, "--cert", cert, "--cert-key", key];
  expect(await weirJson([...args, "--cacert", cert])).toMatchObject({ code: 0, ok: true });
  expect(await weirJson(args)).toMatchObject({ code: 3, error: expect.stringContaining("self-signed") });
});
