import { once } from "node:events";
import { createServer } from "node:http";
import { resolve } from "node:path";
import { build } from "esbuild";
import { chromium } from "playwright-core";

export const CHROMIUM = { executablePath: process.env.WEIR_TEST_CHROMIUM ?? "/usr/bin/chromium" };

/** What the contract imports, and what it gets in a browser. */
const STAND_INS = [
  [/^vitest$|support\/redis\.js$/, "test/browser/vitest.js"],
  [/support\/documents\.js$/, "test/browser/places.js"],
  [/client\/core\/errors\.js$/, "dist/documents/browser.js"],
];

/** Bundles as a user would, so `redis-weir/documents` is whatever the package exports to a browser. */
export async function bundle(entry) {
  const setup = ({ onResolve }) => {
    for (const [filter, path] of STAND_INS) onResolve({ filter }, () => ({ path: resolve(path) }));
  };
  const options = { bundle: true, format: "esm", write: false, tsconfigRaw: {}, logLevel: "silent" };
  const { outputFiles } = await build({ entryPoints: [entry], plugins: [{ name: "stand-ins", setup }], ...options });
  return outputFiles[0].text;
}

/** Serves texts by their paths, on loopback. */
export async function serve(files) {
  const server = createServer(({ url }, response) => {
    const type = url.endsWith(".js") ? "text/javascript" : "text/html";
    response.writeHead(url in files ? 200 : 404, { "content-type": `${type}; charset=utf-8` }).end(files[url]);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}

/** A private window would keep its files in memory, so this browser has a profile. */
export const launch = (profile) => chromium.launchPersistentContext(profile, CHROMIUM);
