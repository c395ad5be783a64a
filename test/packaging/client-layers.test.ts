import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

/** A file may import from its own folder and from those before it here. The entry points at the top may import any. */
const LAYERS = [
  "generated",
  "core",
  "connections",
  "commands",
  "secrets",
  "engine",
  "policy",
  "guards",
  "frameworks",
  "memory",
  "keys",
  "cache",
  "documents",
  "backtest",
  "browser",
  "cli",
];
const IMPORT = /^(?:import|export) (type )?(?:[^;"]*? from )?"([^"]+)";|\bimport\("([^"]+)"\)/gm;

const sources = new Map(
  readdirSync("client", { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => [file.slice(0, -3), readFileSync(`client/${file}`, "utf8")]),
);
/** An import of types alone loads nothing. A target that is no file is a package. */
const imports = [...sources].flatMap(([file, text]) =>
  [...text.matchAll(IMPORT)].map(([, isType, path, lazyPath]) => {
    const name = path ?? lazyPath;
    const isFile = name.startsWith(".");
    return { file, target: isFile ? join(dirname(file), name).slice(0, -3) : name, isFile, loads: !isType };
  }),
);
const edges = imports.filter(({ isFile }) => isFile);
const layerOf = (file) => (file.includes("/") ? LAYERS.indexOf(file.split("/")[0]) : LAYERS.length);

function reachedFrom(entries, followed) {
  const reached = new Set(entries);
  for (const each of reached) for (const { file, target } of followed) if (file === each) reached.add(target);
  return [...reached];
}

test("every folder of the package has a place, and every import is a file", () => {
  expect([...sources.keys()].filter((file) => layerOf(file) < 0)).toEqual([]);
  expect(edges.filter(({ target }) => !sources.has(target))).toEqual([]);
  expect(edges.length).toBeGreaterThan(sources.size);
});

test("no import runs upward", () => {
  expect(edges.filter(({ file, target }) => layerOf(target) > layerOf(file))).toEqual([]);
});

test("imports make no circle, not even of types", () => {
  expect(edges.filter(({ file, target }) => reachedFrom([target], edges).includes(file))).toEqual([]);
});

test("a guard loads nothing of the command line, the backtest, the cache or the addon", () => {
  const entries = [...sources.keys()].filter((file) => /^(index$|guards\/|frameworks\/|policy\/)/.test(file));
  const loaded = reachedFrom(
    entries,
    imports.filter(({ loads }) => loads),
  );
  expect(loaded).toContain("policy/cluster/rounds");
  expect(loaded.filter((file) => /^(cli|backtest|cache|documents|engine)\b|^core\/(lmdb|package)/.test(file))).toEqual(
    [],
  );
  expect(loaded.filter((name) => !sources.has(name) && !name.startsWith("node:")).sort()).toEqual([
    "cluster-key-slot",
    "ipaddr.js",
    "lru-cache",
    "yaml",
  ]);
});

test("only the cluster's own folder and the choice of a backend reach into it", () => {
  const outsiders = edges.filter(
    ({ file, target }) => /^policy\/cluster\//.test(target) && !/^policy\/cluster\//.test(file),
  );
  expect(outsiders.map(({ file }) => file)).toEqual(["policy/backends"]);
});

test("the backtest neither prints nor opens a file", () => {
  const own = [...sources].filter(([file]) => file.startsWith("backtest/"));
  expect(own.length).toBeGreaterThan(10);
  expect(own.filter(([, text]) => /\b(console|process)\.|"node:fs/.test(text)).map(([file]) => file)).toEqual([]);
});
