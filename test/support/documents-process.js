// A process with a folder of documents, for tests that kill it, race it or starve it of memory.

import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { createDocuments } from "../../dist/documents/index.js";

const [task, folder, name] = process.argv.slice(2);
const database = createDocuments({ folder, keys: process.env.WEIR_KEYS, flush: process.env.FLUSH });
const items = database.collection("items");

const TASKS = {
  /** Prints each batch once it is acknowledged. */
  async write() {
    for (let n = 0; ; n++) {
      const batch = `${name}-${n}`;
      await items.setMany([0, 1, 2].map((part) => [`${batch}-${part}`, { batch, text: "x".repeat(3000) }]));
      console.log(batch);
    }
  },
  async patch() {
    for (let n = 0; n < 60; n++) await items.modify("shared", { $inc: { count: 1 }, $set: { last: name } });
  },
  /** Needs no engine, which the release has only as native code. */
  async add() {
    for (let n = 0; n < 40; n++) await items.set(`${name}-${n}`, { after: await items.count() });
  },
  /** Is killed just before its nth flush or cut of the file. */
  async compact() {
    let left = Number(name);
    for (const method of ["fdatasyncSync", "ftruncateSync"]) {
      const real = fs[method];
      fs[method] = (...args) => (--left ? real(...args) : process.kill(process.pid, "SIGKILL"));
    }
    syncBuiltinESMExports();
    await database.compact();
  },
  async scan() {
    let [found, indexed] = [0, 0];
    for await (const _ of items.find()) found++;
    const sum = await items.sum("n");
    await items.createIndex("kind");
    for await (const _ of items.find({ where: { kind: { $in: [0, 1] } }, fields: [] })) indexed++;
    const [last] = await items.find({ sort: { n: "desc" }, limit: 1 }).toArray();
    console.log(JSON.stringify({ found, sum, indexed, last: last.document.n }));
  },
};

await TASKS[task]();
await database.close();
