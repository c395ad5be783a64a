// The shape of the C host: which files may use which, and what it may not know.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";

/** These are the folders that each may use, beside itself. The module's entry point uses them all. */
const BELOW = { core: [], redis: ["core"], "redis/indexes": ["core", "redis"], node: ["core"] };
const ENTRY_POINT = "redis/module";

const files = Object.keys(BELOW).flatMap((folder) =>
  readdirSync(`host/${folder}`)
    .filter((name) => /\.(c|cc|h)$/.test(name))
    .map((name) => `${folder}/${name}`),
);
const sourceOf = (file) => readFileSync(`host/${file}`, "utf8");
/** A unit is a source file with its header. */
const unitOf = (file) => file.replace(/\.\w+$/, "");

const includes = files.flatMap((file) =>
  [...sourceOf(file).matchAll(/^#include "(.*)"/gm)].map(([, name]) => [
    unitOf(file),
    unitOf(join(dirname(file), name)),
  ]),
);

/** Returns each use of another unit's function or variable, as the objects of the build have them. */
function references() {
  const units = files.filter((file) => !file.endsWith(".h")).map(unitOf);
  const symbols = units.flatMap((unit) =>
    [
      ...execFileSync("gcc-nm", ["-Pg", `build/host/${unit}.o`], { encoding: "utf8" }).matchAll(/^(\w+) ([UTDBR])/gm),
    ].map(([, name, type]) => ({ unit, name, isDefined: type !== "U" })),
  );
  const homes = new Map(symbols.filter(({ isDefined }) => isDefined).map(({ name, unit }) => [name, unit]));
  return symbols.filter(({ name }) => homes.has(name)).map(({ unit, name }) => [unit, homes.get(name)]);
}

const uses = [...includes, ...references()].filter(([unit, used]) => unit !== used);

test("calls and includes make no circle", () => {
  expect(references()).toContainEqual(["redis/dispatch", "core/instance"]);
  const isUsed = (unit, among) => among.some(([, used]) => used === unit);
  let left = uses;
  for (let count = Number.POSITIVE_INFINITY; left.length < count;) {
    count = left.length;
    left = left.filter(([unit]) => isUsed(unit, left));
  }
  expect(left).toEqual([]);
});

test("no file uses a folder above its own", () => {
  const isAllowed = ([unit, used]) =>
    unit === ENTRY_POINT || [dirname(unit), ...BELOW[dirname(unit)]].includes(dirname(used));
  expect(uses.filter((use) => !isAllowed(use))).toEqual([]);
});

test("no string in it is the name of one of our commands, or of a hash's", () => {
  const families = new Set(readFileSync("docs/commands.md", "utf8").match(/(?<=^#+ `?)[A-Z]+(?=\.[A-Z])/gm));
  expect([...families]).toEqual(expect.arrayContaining(["DC", "CRYPTO", "REDISRULE"]));
  const name = new RegExp(`"[^"\n]*\\b((${[...families].join("|")})\\.[a-z]{2}|hm?set|hdel|hexpire)`, "gi");
  expect(files.flatMap((file) => sourceOf(file).match(name) ?? [])).toEqual([]);
});

test("its imports are those that the guest declares, each in the namespace of the guest's file", () => {
  const offered = files.flatMap((file) =>
    [...sourceOf(file).matchAll(/IMPORTS\(\w+, "(\w+)",([^;]*);/g)].flatMap(([, space, entries]) =>
      entries.match(/(?<=ENTRY\()\w+/g).map((name) => `${space}.${name}`),
    ),
  );
  const declared = readdirSync("assembly/abi/imports").flatMap((file) =>
    [...readFileSync(`assembly/abi/imports/${file}`, "utf8").matchAll(/declare function (\w+)/g)].map(
      ([, name]) => `${unitOf(file)}.${name}`,
    ),
  );
  expect([...new Set(offered)].sort()).toEqual(declared.sort());
});
