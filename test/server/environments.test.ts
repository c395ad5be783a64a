import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { exec } from "../support/cli.js";
import { fromConda, hasMicromamba } from "../support/conda.js";
import { populate, verify } from "../support/dataset.js";
import { MODULE, scratch, startRedis, uncompared } from "../support/redis.js";

/** What MemoryDenyWriteExecute=true does: prctl(PR_SET_MDWE, PR_MDWE_REFUSE_EXEC_GAIN). */
const DENY_WRITE_EXECUTE = [
  "python3",
  "-c",
  "import ctypes, os, sys; assert not ctypes.CDLL(None).prctl(65, 1, 0, 0, 0); os.execvp(sys.argv[1], sys.argv[1:])",
];

async function exercise(options) {
  const redis = await startRedis(options);
  await populate(redis);
  await redis.error("WEIR.DEBUG", "STACK");
  await redis.run("DEBUG RELOAD");
  await verify(redis);
  return { redis, engine: (await redis.info("weir")).weir_engine };
}

test("it runs natively where memory may not be made executable", async ({ skip }) => {
  const [python, ...args] = DENY_WRITE_EXECUTE;
  if ((await exec(python, [...args, "true"])).code) skip("this kernel has no PR_SET_MDWE");
  const probe = await exec(python, [...args, python, "-c", "import mmap; mmap.mmap(-1, 4096, prot=7)"]);
  expect(probe.stderr).toContain("Permission denied");
  expect((await exercise({ wrap: DENY_WRITE_EXECUTE })).engine).toBe("native");
});

test("it runs on the Pulley interpreter, and says so", async () => {
  const { redis, engine } = await exercise({ args: ["engine", "pulley"] });
  expect([engine, redis.log()]).toEqual(["pulley", expect.stringContaining("engine pulley")]);
});

test("it runs alone in a folder, under a 2 GiB address-space limit", async () => {
  const module = join(scratch(), "weir.so");
  copyFileSync(MODULE, module);
  expect((await exercise({ module, wrap: ["prlimit", `--as=${2 ** 31}`] })).engine).toBe("native");
});

test("it starts no threads", async () => {
  const redis = await startRedis({
    load: false,
    config: { "jemalloc-bg-thread": "no" },
    ...uncompared("it loads the module by hand"),
  });
  const threads = () => readdirSync(`/proc/${redis.process.child.pid}/task`);
  const before = threads();
  await redis.call("MODULE", "LOAD", MODULE, "keyfile", redis.keyfile);
  await populate(redis);
  expect(threads()).toEqual(before);
});

test("it needs only the C runtime, no newer than the docs say", async () => {
  const { stdout } = await exec("objdump", ["-p", MODULE]);
  for (const [, library] of stdout.matchAll(/NEEDED +(\S+)/g))
    expect(library).toMatch(/^(libc|libm|libdl|libpthread|ld-linux)[.-]/);
  const needed = Math.max(...[...stdout.matchAll(/GLIBC_2\.(\d+)/g)].map(([, minor]) => Number(minor)));
  const stated = Number(/needs glibc 2\.(\d+)/.exec(readFileSync("docs/operations.md", "utf8"))[1]);
  expect(needed).toBeLessThanOrEqual(stated);
});

test.skipIf(!hasMicromamba).each(["6.2.6", "7.0.0"])("Redis %s is refused with the reason", async (version) => {
  const server = fromConda(`redis-server=${version}`);
  const { stdout, code } = await exec(server, ["--port", "0", "--unixsocket", "s", "--loadmodule", MODULE], {
    cwd: scratch(),
    timeout: 30_000,
  });
  const [, needs] = /too old: (Weir needs Redis 7\.0\.5 or later).* key expires/.exec(stdout) ?? [];
  expect([code, needs], stdout).toEqual([1, expect.any(String)]);
  expect(readFileSync("README.md", "utf8")).toContain(needs);
});

test.skipIf(!hasMicromamba)("the host asks before it calls a function that the oldest server lacks", () => {
  const source = readdirSync("host/redis", { recursive: true })
    .filter((name) => /\.[ch]$/.test(name))
    .map((name) => readFileSync(join("host/redis", name), "utf8"))
    .join("");
  // A server holds the name of each function that it registers.
  const server = readFileSync(fromConda("redis-server=7.0.0"));
  const addedBy705 = ["GetAbsExpire", "SetAbsExpire"];
  const notTheServers = ["GetApi", "Init", "IsAOFClient", "OnLoad"];
  const called = new Set(source.match(/(?<=RedisModule_)\w+(?=\()/g));
  const isAskedFor = (name) => new RegExp(`(if \\(|!)RedisModule_${name}\\b(?!\\()`).test(source);
  const lacking = [...called].filter((name) => !server.includes(`RedisModule_${name}\0`) && !isAskedFor(name));
  expect(lacking.filter((name) => !notTheServers.includes(name)).sort()).toEqual(addedBy705);
});
