// Usage: node scripts/build-browser.ts DIRECTORY
// Joins the compiled `redis-weir/documents` in DIRECTORY into one file for browsers. Libraries stay outside it, for the
// user's bundler to add.

import { rmSync, writeFileSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { build } from "esbuild";

/** Each of these, a module of Node's or one of ours, gives way to its twin in client/browser/. */
const TWINS: Record<string, string> = {
  "#binaries": "../engine/embedded-binaries.js",
  "node:buffer": "node/buffer.js",
  "node:crypto": "node/crypto.js",
  "node:fs": "node/fs.js",
  "node:path": "node/path.js",
  "node:timers/promises": "node/timers.js",
  "node:util": "node/util.js",
  "node:worker_threads": "node/threads.js",
  "node:zlib": "node/zlib.js",
  "connections/link.js": "link.js",
  "core/gunzip.js": "gunzip.js",
  "documents/local/folder.js": "storage/folder.js",
  "secrets/default-cipher.js": "default-cipher.js",
};

/** This is large, so the package has it once. */
const EMBEDDED = "engine/embedded-wasm.js";

const root = resolve(process.argv[2] as string);
const twins = join(root, "browser");

const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: ["documents/index.js"],
  bundle: true,
  format: "esm",
  write: false,
  inject: [join(twins, "node/globals.js")],
  tsconfigRaw: {},
  plugins: [
    {
      name: "twins",
      setup: ({ onResolve }) =>
        onResolve({ filter: /./ }, ({ path, resolveDir, kind }) => {
          if (kind === "entry-point") return undefined;
          const isFile = /^[./]/.test(path);
          const name = isFile ? relative(root, resolve(resolveDir, path)) : path;
          if (name === EMBEDDED) return { path: `../${EMBEDDED}`, external: true };
          const twin = TWINS[name];
          if (twin) return { path: join(twins, twin) };
          if (path.startsWith("node:")) return { errors: [{ text: `a browser has no ${path}` }] };
          return isFile ? undefined : { external: true };
        }),
    },
  ],
});
rmSync(twins, { recursive: true });
rmSync(join(root, "types", "browser"), { recursive: true });
writeFileSync(join(root, "documents", "browser.js"), outputFiles[0]?.text ?? "");
