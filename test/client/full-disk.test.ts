import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { generateKey } from "../../client/secrets/index.js";
import { exec } from "../support/cli.js";
import { scratch } from "../support/redis.js";

const env = { ...process.env, WEIR_KEYS: `${generateKey()},${generateKey()}` };
const TOO_LARGE = "a file has reached the largest size that the system allows";
const refusal = (action, cause) => `WEIR_UNAVAILABLE cannot ${action} the folder FOLDER: ${cause}`;
const each = (names, value) => Object.fromEntries(names.map((name) => [name, value]));

/** What runs a command with a small disk of its own in that folder, which only it can see. */
const onTmpfs = (disk) => ["unshare", "-rm", "sh", "-c", 'mount -t tmpfs -o size=16m tmpfs "$0" && exec "$@"', disk];
const canMount = spawnSync("unshare", [...onTmpfs("test").slice(1), "true"]).status === 0;

async function run(task, shortage = "limit") {
  const disk = scratch();
  const script = [process.execPath, "test/support/full-disk-process.js", task, shortage, disk];
  const [command, ...args] = shortage === "tmpfs" ? [...onTmpfs(disk), ...script] : script;
  const { code, stdout, stderr } = await exec(command, args, { env });
  expect(code, stderr.slice(-2000)).toBe(0);
  return JSON.parse(stdout);
}

describe.each([
  ["documents", "limit", TOO_LARGE],
  ["unflushed", "limit", TOO_LARGE],
  ["cache", "limit", TOO_LARGE],
  ["documents", "tmpfs", "the disk is full"],
  ["cache", "tmpfs", "the disk is full"],
])("%s, under a %s", (store, shortage, cause) => {
  const where = test.skipIf(shortage === "tmpfs" && !canMount);

  where("a write with no room is refused, nothing is lost, and writes work again with room", async () => {
    const full = refusal("write to", cause);
    expect(await run(`filling ${store}`, shortage)).toEqual({
      errors: [full],
      last: full,
      read: true,
      close: "done",
      reopened: true,
      refused: [],
      "still full": full,
      "with room": true,
    });
  });

  if (store === "documents")
    where("a compaction with no room changes no byte", async () => {
      expect(await run("compacting", shortage)).toEqual({
        compact: refusal("compact", cause),
        unchanged: true,
        "with room": true,
      });
    });

  where("a folder with no room to be made is refused, and opens once there is room", async () => {
    const full = refusal("open", cause);
    expect(await run(`opening ${store}`, shortage)).toEqual({
      outcomes: [full, "done"],
      last: "done",
      files: ["data.mdb", "lock.mdb"],
      "with no lock file": full,
    });
  });
});

const FULL = refusal("write to", TOO_LARGE);

test("each write to documents is refused by name, and queries go on", async () => {
  const writes = ["set", "setMany", "update", "modify", "delete", "createIndex", "dropIndex", "reseal", "drop"];
  expect(await run("documents")).toEqual({ ...each([...writes, "after the build"], FULL), read: 7, "with room": 0 });
});

test("an index that is being built or emptied when the disk fills is finished later", async () => {
  expect(await run("background")).toEqual({
    building: FULL,
    read: [90, ["group false"]],
    built: ["group true"],
    emptying: FULL,
    emptied: [false, 90],
  });
});

test("each write to a cache is refused by name, and reads and loads go on", async () => {
  expect(await run("cache")).toEqual({
    ...each(["set", "claim", "delete", "pop", "resize", "import", "clear"], FULL),
    read: ["v", null, "a", ["a", "b"]],
    loaded: 42,
    "with room": [0, 1],
  });
});
