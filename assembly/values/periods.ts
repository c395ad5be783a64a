// The minutes, hours, days, weeks, months and years of a zone. Those of one kind cover all time, with no overlap.
//
// A minute or an hour starts whenever the clock shows its start or jumps forward over it, so an hour that is repeated
// counts twice. A longer period starts only the first time, so a day has 25 hours when the clock goes back.
// No zone changes its offset twice in two days.

import { Bytes } from "../abi/bytes";
import { civilFromDays, DAY, daysFromCivil, floorDiv, floorMod, HOUR, MINUTE, weekday } from "./calendar";
import { zoneOffset } from "./zones";

/** A unit of the clock or the calendar, into which a zone's time is divided. */
export const enum Period {
  Minute,
  Hour,
  Day,
  /** A week starts on Monday. */
  Week,
  Month,
  Year,
}

/** The bounds of a period, in milliseconds since 1970. `end` is the start of the next period. */
@unmanaged
export class Span {
  constructor(
    public start: i64,
    public end: i64,
  ) {}
}

/** Returns the first second with a new offset, given one second on each side of the change. */
function changeBetween(zone: Bytes, before: i64, after: i64): i64 {
  const old = zoneOffset(zone, before);
  while (after - before > 1) {
    const middle = before + (after - before) / 2;
    if (zoneOffset(zone, middle) === old) before = middle;
    else after = middle;
  }
  return after;
}

/** Returns the last second up to `time` at which a clock with this offset shows a multiple of `size`. */
function roundDown(time: i64, offset: i32, size: i64): i64 {
  return time - floorMod(time + offset, size);
}

function startsPeriod(change: i64, before: i32, after: i32, size: i64): bool {
  return (
    roundDown(change, after, size) === change || floorDiv(change + after, size) > floorDiv(change - 1 + before, size)
  );
}

function clockPeriod(zone: Bytes, time: i64, size: i64): Span {
  const offset = zoneOffset(zone, time);
  let start = roundDown(time, offset, size);
  let end = start + size;
  const before = zoneOffset(zone, start);
  if (before !== offset) {
    const change = changeBetween(zone, start, time);
    start = startsPeriod(change, before, offset, size) ? change : roundDown(change - 1, before, size);
  }
  const after = zoneOffset(zone, end);
  if (after !== offset) {
    const change = changeBetween(zone, time, end);
    end = startsPeriod(change, offset, after, size) ? change : roundDown(change, after, size) + size;
  }
  return new Span(1000 * start, 1000 * end);
}

/** Returns the first second at which the zone's calendar shows this day or a later one. */
function startOfDay(zone: Bytes, day: i32): i64 {
  const midnight = DAY * day;
  const before = zoneOffset(zone, midnight - DAY);
  const after = zoneOffset(zone, midnight + DAY);
  if (before === after) return midnight - before;
  const change = changeBetween(zone, midnight - DAY, midnight + DAY);
  return midnight - before < change ? midnight - before : max(change, midnight - after);
}

/** Returns the first day of the period that holds `day` or, if `ahead` is 1, of the next. */
function firstDay(period: Period, day: i32, ahead: i32): i32 {
  if (period === Period.Day) return day + ahead;
  if (period === Period.Week) return day - weekday(day - 1) + 7 * ahead;
  const date = civilFromDays(day);
  return daysFromCivil(date.year, period === Period.Month ? date.month + ahead : 1 + 12 * ahead, 1);
}

/** Returns the period that holds a time in milliseconds. The zone must exist. */
export function periodAt(period: Period, zone: Bytes, milliseconds: i64): Span {
  const time = floorDiv(milliseconds, 1000);
  if (period <= Period.Hour) return clockPeriod(zone, time, period === Period.Hour ? HOUR : MINUTE);
  let day = firstDay(period, <i32>floorDiv(time + zoneOffset(zone, time), DAY), 0);
  let end = startOfDay(zone, day);
  let start: i64;
  // It goes round again if the clock has gone back over midnight, into a period that has ended.
  do {
    start = end;
    day = firstDay(period, day, 1);
    end = startOfDay(zone, day);
  } while (end <= time);
  return new Span(1000 * start, 1000 * end);
}
