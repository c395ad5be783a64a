// This is what a test's page or worker runs.

import * as weir from "redis-weir/documents";
import "../client/documents-contract.test.ts";
import { tests } from "./vitest.js";

async function folderAt(name) {
  return (await navigator.storage.getDirectory()).getDirectoryHandle(name, { create: true });
}

Object.assign(globalThis, {
  weir,
  /** Resolves to how each test that matches went, by its name. */
  async runContract(names) {
    const outcomes = {};
    for (const [name, run] of tests.entries().filter(([each]) => names.test(each)))
      outcomes[name] = await run().then(
        () => "passed",
        (error) => error.stack,
      );
    return outcomes;
  },
  /** Resolves to a folder's files, in base64 by their names. */
  async readFiles(name) {
    const files = {};
    for await (const [file, handle] of await folderAt(name))
      files[file] = new Uint8Array(await (await handle.getFile()).arrayBuffer()).toBase64();
    return files;
  },
  async writeFiles(name, files) {
    for (const [file, base64] of Object.entries(files)) {
      const out = await (await (await folderAt(name)).getFileHandle(file, { create: true })).createWritable();
      await out.write(Uint8Array.fromBase64(base64));
      await out.close();
    }
  },
});
