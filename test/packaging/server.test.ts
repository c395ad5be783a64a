import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { connectNode } from "../../client/cli/deployment.js";
import { spawnServer } from "../../client/cli/local-server.js";
import { exec, weir } from "../support/cli.js";
import { populate, verify } from "../support/dataset.js";
import { fromPypi } from "../support/pypi.js";
import { scratch, startRedis, testPort } from "../support/redis.js";

test("the module needs glibc 2.28 at most, and neither it nor the addon needs a library of the compiler's", async () => {
  const headersOf = async (file) => (await exec("objdump", ["-p", file])).stdout;
  const [module, addon] = [await headersOf("build/weir.so"), await headersOf("build/weir.node")];
  const versions = [...module.matchAll(/ GLIBC_(\S+)/g)].map(([, version]) => version);
  expect(versions).not.toEqual([]);
  expect(versions.filter((version) => !(Number(/^2\.(\d+)/.exec(version)?.[1]) <= 28))).toEqual([]);
  expect(module + addon).not.toMatch(/RPATH|RUNPATH|NEEDED +lib(stdc\+\+|gcc)/);
  expect((await exec("nm", ["-Dj", "--defined-only", "build/weir.so"])).stdout).toBe("RedisModule_OnLoad\n");
});

test.each(["rhel7", "alpine3"])("make package refuses the label %s, which could not load the module", async (os) => {
  const { code, stderr } = await exec("make", ["package", `ARGS=--os ${os}`]);
  expect([code, stderr]).toEqual([2, expect.stringContaining(`"${os}" is not known to load this module`)]);
});

test("make package writes a zip that ramp accepts, and whose module loads", async () => {
  const archive = resolve((await exec("make", ["package"])).stdout.trim().split("\n").at(-1));
  const cwd = scratch();
  const env = { ...process.env, PYTHONPATH: fromPypi("ramp-packer==2.5.19") };
  // Its validate fails on its own arguments whatever the file, but unpack makes the same checks.
  const unpacked = await exec("python3", [join(env.PYTHONPATH, "bin/ramp"), "unpack", archive], { cwd, env });
  expect(unpacked.code, unpacked.stderr).toBe(0);

  // ramp drops the file's mode; the zip has it.
  const extract =
    "import sys, zipfile; print(oct(zipfile.ZipFile(sys.argv[1]).getinfo('weir.so').external_attr >> 16))";
  expect((await exec("python3", ["-c", extract, archive])).stdout).toMatch(/7[157][157]\n/);
  await exec("chmod", ["+x", "weir.so"], { cwd });
  const redis = await startRedis({ module: join(cwd, "weir.so") });
  await populate(redis);
  await verify(redis);
  const { commands, capabilities, operating_systems } = JSON.parse(readFileSync(join(cwd, "weir.json"), "utf8"));
  expect(operating_systems).toContainEqual({ name: "rhel", version: "8" });
  expect([...commands.map(({ command_name }) => command_name), "weir.debug"]).toEqual(
    (await redis.run("COMMAND LIST FILTERBY MODULE weir")).sort(),
  );
  expect(commands).toContainEqual(
    expect.objectContaining({ command_name: "crypto.mset", command_arity: -3, first_key: 1, last_key: -1, step: 2 }),
  );
  expect(commands).toContainEqual(expect.objectContaining({ command_name: "redisrule.check", first_key: 1 }));
  expect(commands).toContainEqual(expect.objectContaining({ command_name: "redisrule.setstate", step: 2 }));
  const unroutable = commands.filter(({ flags, first_key }) => flags.includes("movablekeys") && !first_key);
  expect(capabilities.includes("clustering")).toBe(unroutable.length === 0);
}, 180_000);

test.each([
  ["Dockerfile", /^CMD (.*)/m],
  ["compose.yaml", /^ +command: (.*)/m],
])("the %s leaves the server's name to the image, whose entry point then gives up root", (name, command) => {
  expect(JSON.parse(command.exec(readFileSync(join("packaging", name), "utf8"))[1])[0]).toMatch(/\.conf$/);
});

test("the sample redis.conf loads what make install puts in place", async () => {
  const root = scratch();
  expect((await exec("make", ["install", `DESTDIR=${root}`])).code).toBe(0);
  expect(statSync(join(root, "usr/lib/redis/modules/weir.so")).mode & 0o777).toBe(0o755);
  await weir(["keygen", join(root, "weir.key")]);
  const sample = readFileSync("packaging/redis.conf", "utf8");
  writeFileSync(join(root, "redis.conf"), sample.replace("/usr/lib", `${root}/usr/lib`).replace("/etc/redis", root));
  const port = await testPort();
  const { child } = await spawnServer("redis-server", [join(root, "redis.conf"), "--port", `${port}`, "--dir", root]);
  onTestFinished(() => child.kill("SIGKILL"));
  const client = await connectNode(new URL(`redis://127.0.0.1:${port}`));
  expect(await client.sendCommand(["CRYPTO.SET", "k", "v"])).toBe("OK");
  client.destroy();
});
