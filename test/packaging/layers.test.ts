import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

/** From the bottom. A file may import from its own folder and those before it. Files at the top may import any. */
const LAYERS = [
  "abi",
  "values",
  "json",
  "engine",
  "redis",
  "counter",
  "crypto",
  "rules",
  "documents",
  "decisions",
  "policies",
  "adapters",
  "rotation",
];

const imports = new Map(
  readdirSync("assembly", { recursive: true })
    .filter((file) => file.endsWith(".ts"))
    .map((file) => [
      file.slice(0, -3),
      [...readFileSync(`assembly/${file}`, "utf8").matchAll(/(?:from|import) "(\.[^"]*)"/g)].map(([, target]) =>
        join(dirname(file), target),
      ),
    ]),
);
const edges = [...imports].flatMap(([file, targets]) => targets.map((target) => [file, target]));
const layerOf = (file) => (file.includes("/") ? LAYERS.indexOf(file.split("/")[0]) : LAYERS.length);
const dialectOf = (file) => /^engine\/dialects\/([^/]+)\//.exec(file)?.[1];

test("every folder of the guest has a place, and every import is a file", () => {
  expect([...imports.keys()].filter((file) => layerOf(file) < 0)).toEqual([]);
  expect(edges.filter(([, target]) => !imports.has(target))).toEqual([]);
  expect(edges.length).toBeGreaterThan(imports.size);
});

test("no import runs upward", () => {
  expect(edges.filter(([file, target]) => layerOf(target) > layerOf(file))).toEqual([]);
});

/** From the bottom, as `LAYERS` is. A path belongs to the longest of these that it starts with. */
const POLICY_LAYERS = [
  "document",
  "model",
  "model/horizons",
  "model/kinds",
  "model/inputs",
  "model/index",
  "compile",
  "state",
  "service",
  "service/operations",
].map((folder) => `policies/${folder}`);
const policyLayerOf = (file) => POLICY_LAYERS.findLastIndex((folder) => `${file}/`.startsWith(`${folder}/`));

test("no import runs upward within policies, and what runs a policy does not import its compiler", () => {
  const inside = edges.filter((edge) => edge.every((file) => file.startsWith("policies/")));
  expect(inside.flat().filter((file) => policyLayerOf(file) < 0)).toEqual([]);
  expect(inside.filter(([file, target]) => policyLayerOf(target) > policyLayerOf(file))).toEqual([]);
  const isCompiler = (file) => file.startsWith("policies/compile/");
  expect(edges.filter(([file, target]) => file.includes("/") && !isCompiler(file) && isCompiler(target))).toEqual([]);
});

test("a policy knows neither Redis nor counters, and no adapter imports another", () => {
  const outside = ([file, target]) =>
    file.startsWith("policies/") && /^(redis|counter|documents|decisions)\//.test(target);
  expect(edges.filter(outside)).toEqual([]);
  const adapterOf = (file) => /^adapters\/([^/]+)\//.exec(file)?.[1];
  expect(
    edges.filter(([file, target]) => adapterOf(file) && ![undefined, adapterOf(file)].includes(adapterOf(target))),
  ).toEqual([]);
});

test.each(["kinds", "horizons", "inputs"])("only their registry names one of the %s", (folder) => {
  const registry = `policies/model/${folder}/index`;
  // The language itself has these two: rules set marks, and every kind takes `within`.
  const declared = imports.get(registry).filter((file) => !/\/(mark|within)$/.test(file));
  expect(declared.length).toBeGreaterThan(2);
  expect(edges.filter(([file, target]) => file !== registry && declared.includes(target))).toEqual([]);
});

test("nothing in the engine imports a dialect but that dialect", () => {
  const crosses = ([file, target]) => dialectOf(target) && dialectOf(target) !== dialectOf(file);
  expect(edges.filter(([file]) => file.startsWith("engine/")).filter(crosses)).toEqual([]);
});

test("imports make no circle", () => {
  const cleared = new Set();
  const visit = (file, trail) => {
    if (cleared.has(file)) return;
    expect(trail, `a circle through ${file}`).not.toContain(file);
    for (const target of imports.get(file)) visit(target, [...trail, file]);
    cleared.add(file);
  };
  for (const file of imports.keys()) visit(file, []);
});
