import { parse } from "csv-parse/sync";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { cellReader } from "../../client/backtest/cells.js";
import { CsvSplitter } from "../../client/backtest/csv.js";
import { Sorter } from "../../client/backtest/order.js";
import { BadRowList } from "../../client/backtest/problems.js";
import { TimeReader } from "../../client/backtest/times.js";
import { Zone } from "../../client/backtest/zone.js";

function rowsOf(text, cut = 0) {
  const rows = [];
  const splitter = new CsvSplitter(",", (cells) => rows.push(cells));
  splitter.push(text.split("\n").slice(0, cut), false);
  splitter.push(text.split("\n").slice(cut), true);
  return rows;
}

function attempt(read) {
  try {
    return read();
  } catch ({ why, isAmbiguous }) {
    return isAmbiguous ? /--[\w-]+/.exec(why)[0] : "bad";
  }
}

test("CSV is split as csv-parse splits it, wherever a chunk ends", async () => {
  const cell = fc
    .string({ unit: fc.constantFrom(...'a, "\né') })
    .map((text) => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text));
  const file = fc.array(fc.tuple(cell, cell, cell), { minLength: 1 }).map((rows) => rows.join("\n"));
  await fc.assert(
    fc.property(file, fc.nat(8), (text, cut) => void expect(rowsOf(text, cut)).toEqual(parse(text))),
    { seed: 19, numRuns: 500 },
  );
});

test("a stray quote costs only its own row", () => {
  expect(rowsOf('a,"b\nc,d\ne,"f"')).toEqual([null, ["c", "d"], ["e", "f"]]);
});

const oslo = (repeatedHour) => ({ zone: new Zone("Europe/Oslo", repeatedHour) });

test.each([
  ["2026-03-02 09:00:01.2349+0100", {}, "2026-03-02T08:00:01.234Z"],
  ["2026-03-02 09:00:01 UTC", {}, "2026-03-02T09:00:01Z"],
  ["1772442000.007", {}, "2026-03-02T09:00:00.007Z"],
  ["1772442000007", {}, "2026-03-02T09:00:00.007Z"],
  ["1772442000007999999", { timeUnit: "ns" }, "2026-03-02T09:00:00.007Z"],
  ["03/04/2026 12:30 AM", { ...oslo(), dateOrder: "dmy" }, "2026-04-02T22:30:00Z"],
  ["2026-03-29 03:00:00", oslo(), "2026-03-29T01:00:00Z"],
  ["2026-10-25 02:30:00", oslo("second"), "2026-10-25T01:30:00Z"],
  ["2026-10-25 02:30:00", oslo(), "--repeated-hour"],
  ["2026-03-29 02:30:00", oslo(), "bad"],
  ["2026-02-30T00:00:00Z", {}, "bad"],
  ["46083.375", {}, "--time-unit"],
])("the time %s", (text, options, expected) => {
  expect(attempt(() => new TimeReader(options).read(text))).toBe(
    /^\d/.test(expected) ? Date.parse(expected) : expected,
  );
});

test("a repeated hour can follow the file's order", () => {
  const times = new TimeReader(oslo("in-order"));
  const clocks = ["02:10", "02:50", "02:10", "02:50"].map((clock) => new Date(times.read(`2026-10-25 ${clock}:00`)));
  expect(clocks.map((date) => date.toISOString().slice(11, 16))).toEqual(["00:10", "00:50", "01:10", "01:50"]);
});

test.each([
  ["number", "1.234", ",", undefined, "1.234"],
  ["number", "1.234", ";", undefined, "--decimal"],
  ["number", "1,234", ",", "point", "1234"],
  ["number", "1,234", ",", "comma", "1.234"],
  ["number", "-1.234,5", ";", undefined, "-1234.5"],
  ["number", "12,5", ";", "point", "bad"],
  ["int", "09223372036854775807", ",", undefined, "9223372036854775807"],
  ["int", "1.23E+15", ",", undefined, "bad"],
  ["list", '[1],"other":2', ",", undefined, "bad"],
])("the %s %s, with %s and %s", (type, text, delimiter, decimal, expected) => {
  expect(attempt(() => cellReader({ type }, { decimal }, delimiter)(text))).toBe(expected);
});

test("rows are sorted within the window, and a later one is bad", () => {
  const bad = new BadRowList();
  const sorter = new Sorter(4, bad);
  const due = [2, 1, 4, 3, 6, 5, 8, 7, 0].flatMap((time, line) => sorter.push([{ time, line }]));
  expect(due.length).toBe(4);
  expect([...due, ...sorter.rest()].map(({ time }) => time)).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
  expect(bad).toMatchObject({ count: 1, first: [{ line: 8 }] });
});
