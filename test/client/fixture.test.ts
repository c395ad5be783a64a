// These files are version 1 of what the package stores. Never write them again: add new ones beside them.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { createCache, DiskLru } from "../../client/cache/index.js";
import { defineKeys, password } from "../../client/keys/index.js";
import { createSecrets, createStore } from "../../client/secrets/index.js";
import { userClient } from "../support/clients.js";
import { scratch, startRedis } from "../support/redis.js";

const keys = "A key 4 fixtures, public by Zj8!";

test("the package's RDB fixture of version 1 opens", async () => {
  const redis = await startRedis({ load: false, files: { "dump.rdb": readFileSync("test/fixtures/client-v1.rdb") } });
  const client = await userClient(redis.url);
  expect(await createStore({ client, name: "app", keys }).namespace("a b").get("k")).toEqual({ n: 1 });
  const project = createSecrets({ client, project: "shop", environment: "test", keys });
  expect([(await project.load()).get("A"), (await project.history("A")).map((each) => each.reveal())]).toEqual([
    "two",
    ["two", "one"],
  ]);
  expect(await defineKeys({ prefix: "app" }, { password: password() }).bind(client).password.verify("café")).toBe(true);
  const cache = createCache({ client, local: false });
  expect(await cache.namespace("n").get("tagged")).toEqual({ at: new Date(5), set: new Set([1n]) });
  expect(await cache.get("long")).toEqual(new Map([[{ a: 1 }, "text ".repeat(999)]]));
  expect(await createCache({ client, local: false, keys }).get("sealed")).toBe("secret");
});

test("the disk fixture of version 1 opens", async () => {
  const folder = scratch();
  writeFileSync(join(folder, "data.mdb"), gunzipSync(readFileSync("test/fixtures/disk-v1.mdb.gz")));
  const disk = new DiskLru(folder);
  onTestFinished(() => disk.close());
  expect([disk.capacity, Array.from(disk.export(), ({ key, value }) => `${key}=${value}`)]).toEqual([
    5,
    ["b=2", "a=1"],
  ]);
});
