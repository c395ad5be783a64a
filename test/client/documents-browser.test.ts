// Documents in real Chromium. Each function that is given to `evaluate` runs there, beside test/browser/page.js.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { generateKey } from "../../client/secrets/index.js";
import { bundle, launch, serve } from "../support/browser.js";
import { weir as cli, SAVED_AS } from "../support/cli.js";
import { idsOf, memoryStorage, openLocal } from "../support/documents.js";
import { scratch, startRedis, until } from "../support/redis.js";

/** This key is public on purpose, as the fixture is sealed with it. */
const KEY = "8c1f5b0e6a93d7427ee1c0b8a5f4239d16e7a04bc9582f3d70ab6e14d2c9f835";
const profile = mkdtempSync(join(tmpdir(), "weir-browser-"));
const site = await serve({
  "/": '<script type="module" src="page.js"></script>',
  "/page.js": await bundle("test/browser/page.js"),
  "/example/": readFileSync("examples/browser/index.html", "utf8"),
  "/example/bundle.js": await bundle("examples/browser/app.js"),
});
let browser = await launch(profile);

afterAll(async () => {
  await browser.close();
  site.close();
  rmSync(profile, { recursive: true });
});

async function visit(path = "/") {
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  await page.goto(site.origin + path);
  return page;
}

/** Gives the page `database` and `items`, in that folder. */
async function open(page, folder, options = {}) {
  await page.evaluate(
    (given) => {
      globalThis.database = globalThis.weir.createDocuments(given);
      globalThis.items = globalThis.database.collection("items");
    },
    { folder, keys: KEY, ...options },
  );
  return page;
}

const tab = async (folder, options) => open(await visit(), folder, options);
const failure = (page) => page.evaluate(() => items.count().catch(({ name, message }) => `${name}: ${message}`));

test("the contract holds in a page, while a worker runs a part of it", { timeout: 180_000 }, async () => {
  const page = await visit();
  const started = page.waitForEvent("worker");
  await page.evaluate(() => {
    globalThis.worker = new Worker("page.js", { type: "module" });
  });
  const worker = await started;
  await until(() => worker.evaluate(() => typeof runContract)).toBe("function");
  const count = readFileSync("test/client/documents-contract.test.ts", "utf8").match(/^ {2}test\(/gm).length;
  const [all, some] = await Promise.all([
    page.evaluate(() => runContract(/./)),
    worker.evaluate(() => runContract(/^(documents are set|indexes are made|update operators)/)),
  ]);
  expect([all, some].map(Object.values)).toEqual([count, 3].map((length) => Array(length).fill("passed")));
});

test("a write that has resolved survives a reload at any moment, and a restart", async () => {
  const page = await visit();
  let resolved = 0;
  await page.exposeFunction("tell", (count) => {
    resolved = Math.max(resolved, count);
  });
  for (let round = 1; round <= 8; round++) {
    await open(page, "reloaded");
    const kept = await page.evaluate(() => items.find({ fields: [] }).toArray());
    expect(kept.length).toBeGreaterThanOrEqual(resolved);
    // Each write has two documents, and every few of them move to a new run.
    expect(kept.map(({ id }) => Number(id)).sort((a, b) => a - b)).toEqual([...Array(kept.length).keys()]);
    expect(kept.length % 2).toBe(0);
    await page.evaluate((from) => {
      (async () => {
        for (let n = from; ; n += 2) {
          await items.setMany([n, n + 1].map((id) => [`${id}`, { text: "x".repeat(12_000) }]));
          tell(n + 2);
        }
      })();
    }, kept.length);
    await until(() => resolved).toBeGreaterThan(kept.length + round);
    await page.reload();
  }
  await browser.close();
  browser = await launch(profile);
  expect(await (await tab("reloaded")).evaluate(() => items.count())).toBeGreaterThanOrEqual(resolved);
});

test("two tabs lose nothing of each other's, while one compacts", async () => {
  const tabs = [await tab("shared"), await tab("./shared/")];
  await tabs[0].evaluate(() => items.set("total", { n: 0 }).then(() => items.createIndex("tab")));
  const write = async (tab) => {
    const text = "x".repeat(300);
    const burst = Array.from({ length: 500 }, (_, n) => items.set(`${tab}-${n}`, { tab, text }));
    for (let n = 0; n < 20; n++) {
      await items.modify("total", { $inc: { n: 1 } });
      if (tab && n % 5 === 0) await database.compact();
    }
    await Promise.all(burst);
  };
  await Promise.all(tabs.map((page, number) => page.evaluate(write, number)));
  for (const page of tabs)
    expect(
      await page.evaluate(() => Promise.all([items.get("total"), items.count({ tab: 0 }), items.count({ tab: 1 })])),
    ).toEqual([{ n: 40 }, 500, 500]);
});

test("seeded writes, deletions and compactions agree with a map, in few files", async () => {
  const page = await tab("model");
  const { expected, found, sizes, files } = await page.evaluate(async () => {
    let state = 26;
    const below = (limit) => {
      state = (Math.imul(state, 1_103_515_245) + 12_345) >>> 0;
      return (state >>> 8) % limit;
    };
    const model = new Map();
    for (let step = 0; step < 60; step++) {
      const calls = Array.from({ length: 1 + below(30) }, () => {
        const [id, document] = [`d${below(400)}`, { step, text: "x".repeat(below(3000)) }];
        return below(3)
          ? model.set(id, document) && items.set(id, document)
          : (model.delete(id) || 1) && items.delete(id);
      });
      await Promise.all(calls);
    }
    const all = async () => (await items.find().toArray()).map(({ id, document }) => [id, document]);
    const [files, found, sizes] = [Object.keys(await readFiles("model")), [await all()], [await database.size()]];
    await database.compact();
    found.push(await all());
    sizes.push(await database.size());
    return { expected: [...model].sort(([a], [b]) => (a < b ? -1 : 1)), found, sizes, files };
  });
  expect(found).toEqual([expected, expected]);
  expect(files.length).toSatisfy((count) => count > 1 && count < 8);
  expect(sizes[0].reclaimable).toBeGreaterThan(10_000);
  expect(Math.abs(sizes[0].bytes - sizes[0].reclaimable - sizes[1].bytes)).toBeLessThan(200);
});

test("a full quota is an error that changes nothing, and writes go on once there is room", async () => {
  const page = await tab("full");
  await page.evaluate(() => items.set("first", { n: 1 }));
  const devtools = await browser.newCDPSession(page);
  const setQuota = (quotaSize) => devtools.send("Storage.overrideQuotaForOrigin", { origin: site.origin, quotaSize });
  const { usage } = await devtools.send("Storage.getUsageAndQuota", { origin: site.origin });
  await setQuota(usage + 3_000_000);
  try {
    const outcome = await page.evaluate(async () => {
      let written = 0;
      try {
        for (; written < 100; written++) await items.set(`d${written}`, { text: "x".repeat(200_000) });
      } catch (error) {
        const isNamed = error instanceof weir.UnavailableError;
        return { isNamed, message: error.message, written, count: await items.count() };
      }
    });
    expect(outcome).toEqual({
      isNamed: true,
      message: "cannot write to the folder full: the browser's quota for this site is full",
      // All the room is used, though there is none to merge the runs in.
      written: 14,
      count: 15,
    });
    const freed = await page.evaluate(async () => {
      await items.drop();
      await database.compact();
      await items.set("again", { text: "x".repeat(2_000_000) });
      return items.count();
    });
    expect(freed).toBe(1);
  } finally {
    await setQuota(undefined);
  }
});

test("an export goes from a browser to Redis and a folder, and back, and keeps its spelling", async () => {
  const lines = '{"id":"a","document":{"n":1.0,"big":12345678901234567890}}\n{"id":"é😀","document":{"s":"\\u00e5"}}\n';
  const page = await tab("travel");
  const load = (name, bytes) =>
    page.evaluate(
      ([to, base64]) => database.import(to, new Blob([Uint8Array.fromBase64(base64)])),
      [name, bytes.toBase64()],
    );
  const save = (name) => page.evaluate((from) => new Response(database.export(from)).text(), name);
  await load("items", Buffer.from(lines));
  const [folder, redis] = [scratch(), await startRedis()];
  const [out, back] = [join(folder, "out.jsonl"), join(folder, "back.jsonl.gz")];
  writeFileSync(out, await save("items"));
  const env = { ...process.env, WEIR_KEYS: generateKey() };
  for (const [name, place] of Object.entries({
    redis: ["--url", redis.url],
    disk: ["--folder", join(folder, "data")],
  })) {
    expect((await cli(["documents", "import", "items", out, ...place], { env })).code).toBe(0);
    expect((await cli(["documents", "export", "items", back, ...place], { env })).code).toBe(0);
    expect([await load(name, readFileSync(back)), await save(name)]).toEqual([2, lines]);
  }
  for (const [number, saved] of Object.values(SAVED_AS).entries())
    expect([await load(`v${number}`, saved(lines)), await save(`v${number}`)]).toEqual([2, lines]);
  await expect(load("cut", gzipSync(lines).subarray(0, -9))).rejects.toThrow("damaged or cut short");
});

const fixture = () => JSON.parse(gunzipSync(readFileSync("test/fixtures/browser-folder-v1.json.gz")));

test("the fixture opens whole, and holds no plaintext", async () => {
  const page = await visit();
  await page.evaluate((files) => writeFiles("fixture", files), fixture());
  await open(page, "fixture");
  const where = { group: "secret-3" };
  expect(
    await page.evaluate(
      (query) =>
        Promise.all([items.count(), items.getMany(["d0", "d1", "d2"]), items.sum("n", query), items.explain(query)]),
      where,
    ),
  ).toEqual([599, [null, { n: -1 }, { n: 2, group: "secret-2" }], 1518, { index: "group" }]);
  expect(Object.values(fixture()).map((file) => atob(file).includes("secret"))).not.toContain(true);
});

test.each(["aes-256-gcm", "chacha20-poly1305"])("a browser and Node open each other's storage: %s", async (cipher) => {
  const storage = memoryStorage();
  const page = await visit();
  const unpacked = (value) =>
    typeof value === "string" ? Buffer.from(value, "base64") : (value?.map?.(unpacked) ?? value ?? undefined);
  await page.exposeFunction("ask", (method, args) => storage[method](...unpacked(args)));
  const items = openLocal({ storage, keys: KEY, cipher }).collection("items");
  await items.set("node", { group: "g" });
  await items.createIndex("group");
  const seen = await page.evaluate(
    async (options) => {
      const packed = (value) => (value instanceof Uint8Array ? value.toBase64() : (value?.map?.(packed) ?? value));
      const methods = ["get", "range", "write"].map((name) => [name, (...args) => ask(name, packed(args))]);
      const shared = weir.createDocuments({ storage: Object.fromEntries(methods), ...options }).collection("items");
      await shared.set("browser", { group: "g" });
      return shared.count({ group: "g" });
    },
    { keys: KEY, cipher },
  );
  expect([seen, await idsOf(items.find({ where: { group: "g" } }))]).toEqual([2, ["browser", "node"]]);
});

test("damage, a wrong key and bad options are named errors", async () => {
  const page = await visit();
  const { head, ...runs } = fixture();
  const [name] = Object.keys(runs);
  const cut = (base64) => Buffer.from(base64, "base64").subarray(0, -3).toBase64();
  const cases = [
    [runs, "its file head is missing or empty"],
    [{ head }, `its file ${name} is missing`],
    [{ ...runs, head: cut(head) }, "its file head is damaged or cut short"],
    [{ head, ...runs, [name]: cut(runs[name]) }, `its file ${name} is damaged or cut short`],
    [{ ...runs, head: `Ag${head.slice(2)}` }, "its file head is in format 2, which needs a newer Weir, or is damaged"],
  ];
  for (const [number, [files, cause]] of cases.entries()) {
    await page.evaluate((given) => writeFiles(...given), [`bad${number}`, files]);
    expect(await failure(await open(page, `bad${number}`))).toBe(
      `ValidationError: cannot open the folder bad${number}: ${cause}`,
    );
    expect(await page.evaluate((folder) => readFiles(folder), `bad${number}`)).toEqual(files);
  }
  await page.evaluate((files) => writeFiles("keyed", files), fixture());
  expect(await failure(await open(page, "keyed", { keys: generateKey() }))).toMatch(/^DecryptionError: cannot decrypt/);
  await expect(open(page, "../up")).rejects.toThrow('has no ".."');
  await expect(open(page, undefined, { client: {} })).rejects.toThrow("a browser cannot connect to Redis");
  await open(page, "odd");
  await expect(page.evaluate(() => items.set("a", { tags: new Set() }))).rejects.toThrow("a Set");
});

test("the example page keeps notes across a reload, and shows them as text", async () => {
  const page = await visit("/example/");
  await page.click("#generate");
  const key = await page.inputValue("[name=key]");
  await page.click("text=Open");
  await page.fill("[name=text]", "<b>milk</b>");
  await page.fill("[name=tag]", "shop");
  await page.click("text=Add");
  await page.waitForSelector("li");
  await page.reload();
  await page.fill("[name=key]", key);
  await page.click("text=Open");
  expect(await page.textContent("li")).toBe("<b>milk</b> #shop");
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#export")]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8")).document.tag).toBe("shop");
});
