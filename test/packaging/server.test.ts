import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { connectNode } from "../../client/cli/deployment.js";
import { spawnServer } from "../../client/cli/local-server.js";
import { exec, weir } from "../support/cli.js";
import { populate, verify } from "../support/dataset.js";
import { fromPypi } from "../support/pypi.js";
import { scratch, startRedis, testPort } from "../support/redis.js";

test("make package writes a zip that ramp accepts, and whose module loads", async () => {
  const archive = resolve((await exec("make", ["package"])).stdout.trim().split("\n").at(-1));
  const cwd = scratch();
  const ramp = (version, action) => {
    const env = { ...process.env, PYTHONPATH: fromPypi(`ramp-packer==${version}`) };
    return exec("python3", [join(env.PYTHONPATH, "bin/ramp"), action, archive], { cwd, env });
  };
  // In 2.5.19, validate fails on its own arguments whatever the file, but unpack makes the same checks.
  expect((await ramp("1.9.0", "validate")).stdout).toContain("package is valid");
  expect((await ramp("2.5.19", "unpack")).code).toBe(0);

  // ramp drops the file's mode; the zip has it.
  const extract =
    "import sys, zipfile; print(oct(zipfile.ZipFile(sys.argv[1]).getinfo('weir.so').external_attr >> 16))";
  expect((await exec("python3", ["-c", extract, archive])).stdout).toMatch(/7[157][157]\n/);
  await exec("chmod", ["+x", "weir.so"], { cwd });
  const redis = await startRedis({ module: join(cwd, "weir.so") });
  await populate(redis);
  await verify(redis);
  const { commands, capabilities } = JSON.parse(readFileSync(join(cwd, "weir.json"), "utf8"));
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
