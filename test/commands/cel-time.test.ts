import * as fc from "fast-check";
import { expect, test } from "vitest";
import { celFunction, expectCel } from "../support/cel-values.js";
import { commandServer } from "../support/redis.js";

const redis = commandServer();

test.each([
  ['timestamp("2024-02-29t23:30:00.1234567891-01:30")', "2024-03-01T01:00:00.123456789Z"],
  ['timestamp("1969-12-31T23:59:59.5Z") - timestamp(0)', "-0.5s"],
  ['int(timestamp("1969-12-31T23:59:59.5Z"))', -1],
  ['timestamp(0) - duration("1ns")', "1969-12-31T23:59:59.999999999Z"],
  ['timestamp(0) - duration("-9223372036854775808ns")', "2262-04-11T23:47:16.854775808Z"],
  ['timestamp(0) - timestamp("2262-04-11T23:47:16.854775808Z")', "-9223372036.854775808s"],
  ['timestamp("2262-04-11T23:47:16.854775808Z") - timestamp(0)', /292 years/],
  ['duration("0") - duration("-9223372036854775808ns")', /292 years/],
  [
    '[duration("-1h30m"), duration(".5ms"), duration("1.µs"), duration("+0")]',
    ["-5400s", "0.0005s", "0.000001s", "0s"],
  ],
  ['[duration("-90m").getHours(), duration("61.234s").getMilliseconds()]', [-1, 234]],
  ['timestamp("9999-12-31T23:59:59Z").getFullYear("Asia/Tokyo")', 10000],
  ['timestamp("0001-01-01T00:00:00Z").getDayOfYear("-00:30")', 365],
  ['timestamp(0).getHours("europe/oslo")', 1],
  ['timestamp("2030-01-01T00:00:00.1Z") > timestamp("2030-01-01T00:00:00Z")', true],
  ["timestamp(9223372036854775807)", /years 1 to 9999/],
  ['timestamp(at).getHours("Europe/Olso")', /invalid rule.*no such time zone as "Europe\/Olso"/],
])("%s gives %s", (text, expected) => expectCel(redis, text, expected));

test.each([
  ["timestamp", ["2023-02-29T00:00:00Z", "2030-01-01", "2030-01-01T00:00:00", "2030-01-01T24:00:00Z"]],
  ["timestamp", ["2030-01-01T00:00:60Z", "2030-01-01T00:00:00.Z", "2030-01-01T00:00:00Z ", "2030-00-01T00:00:00Z"]],
  ["timestamp", ["0001-01-01T00:00:00+00:01", "2030-01-01T00:00:0001:00", "2030-01-01T00:00:00+0100", ""]],
  [
    "duration",
    ["", "-", "1", "1d", "s", ".s", "1h 1m", "1h-1m", "1..s", "9223372036854775808ns", `${"9".repeat(30)}h`],
  ],
])("%s refuses %j", async (name, texts) => {
  for (const text of texts) await expectCel(redis, `${name}(text)`, /expected a/, { text });
});

test("a zone's name is never a path", async () => {
  const names = ["", "../zoneinfo/UTC", "/usr/share/zoneinfo/UTC", "Europe", "Europe//Oslo", "UTC\0", "zone.tab"];
  for (const zone of [...names, "localtime", "posixrules", "right/UTC", "Etc/Unknown", "+24:00", "x".repeat(1e5)])
    await expectCel(redis, "timestamp(0).getHours(zone)", /no such time zone/, { zone });
});

test("timestamps print and parse as Date's do", async () => {
  const apply = await celFunction(
    redis,
    "texts.map(t, [timestamp(t), int(timestamp(t)), timestamp(t).getDayOfWeek()])",
  );
  const seconds = await fc.sample(fc.noBias(fc.integer({ min: -62135596800, max: 253402300799 })), {
    seed: 1,
    numRuns: 2000,
  });
  const ends = Array.from({ length: 800 }, (_, i) => Date.UTC(1800 + (i >> 1), 0, 1) / 1000 - (i & 1));
  const dates = [...seconds, ...ends].map((second) => new Date(1000 * second));
  expect(await apply({ texts: dates.map((date) => date.toISOString()) })).toEqual(
    dates.map((date) => [date.toISOString().replace(".000", ""), date / 1000, date.getUTCDay()]),
  );
});

test.each(["Europe/Oslo", "US/Central", "Australia/Lord_Howe", "America/Sao_Paulo", "Pacific/Apia", "Asia/Kathmandu"])(
  "the clock in %s is Intl's",
  async (timeZone) => {
    const fields = ["FullYear", "Month", "Date", "Hours", "Minutes", "Seconds"].map((name) => `t.get${name}(timeZone)`);
    const apply = await celFunction(redis, `seconds.map(s, timestamp(s)).map(t, [${fields}])`);
    const seconds = await fc.sample(fc.noBias(fc.integer({ min: 0, max: 5e9 })), { seed: 2, numRuns: 300 });
    const format = new Intl.DateTimeFormat("sv", { timeZone, dateStyle: "short", timeStyle: "medium" });
    const shown = (second) => format.format(1000 * second).match(/\d+/g);
    expect(await apply({ seconds, timeZone })).toEqual(
      seconds.map((second) => shown(second).map((digits, i) => Number(digits) - Number(i === 1))),
    );
  },
);
