// Timestamps and durations: conversions, arithmetic and the fields of a date.

import { sumOverflows } from "../../../abi/numbers";
import { spend } from "../../../json/budget";
import { Value } from "../../../json/value";
import { civilFromDays, DAY, daysFromCivil, floorDiv, floorMod, HOUR, MINUTE, weekday } from "../../../values/calendar";
import { parseDuration, parsedDuration } from "../../../values/durations";
import { isInYearRange, NANOS_PER_SECOND, NO_OFFSET, parseTimestamp } from "../../../values/timestamps";
import { zoneExists, zoneOffset } from "../../../values/zones";
import { failure, INVALID_ARGUMENTS } from "../../failure";
import { stringOfScalar } from "./conversions";
import { Arguments, declareFunction, declareMethod, Site } from "./declarations";
import { declareOrdering } from "./standard";
import { celInt, Kind } from "./types";

const NO_ZONE = "there is no such time zone as";
const NANOS_PER_MILLI: i64 = 1_000_000;

const enum Field {
  Year,
  Month,
  DayOfYear,
  DayOfMonth,
  Date,
  DayOfWeek,
  Hours,
  Minutes,
  Seconds,
  Milliseconds,
}

/** `nanos` may be negative, or more than a second. */
function timestampAt(seconds: i64, nanos: i64): Value {
  const whole = seconds + floorDiv(nanos, NANOS_PER_SECOND);
  return isInYearRange(whole)
    ? Value.timestamp(whole, <i32>floorMod(nanos, NANOS_PER_SECOND))
    : failure(INVALID_ARGUMENTS, "a timestamp must lie in the years 1 to 9999");
}

function tooLong(): Value {
  return failure(INVALID_ARGUMENTS, "a duration must be within 292 years");
}

function timestampOfText(args: Arguments): Value {
  spend(8 + (args.first.length >> 1));
  const instant = parseTimestamp(args.first.bytes);
  return instant
    ? Value.timestamp(instant.seconds, instant.nanos)
    : failure(INVALID_ARGUMENTS, "expected a timestamp such as 2030-01-31T12:00:00Z, not", args.first);
}

function durationOfText(args: Arguments): Value {
  spend(4 + args.first.length);
  return parseDuration(args.first.bytes)
    ? Value.duration(parsedDuration)
    : failure(INVALID_ARGUMENTS, "expected a duration such as 1h30m, within 292 years, not", args.first);
}

function shifted(time: Value, duration: Value, sign: i64): Value {
  const nanos = duration.asInteger;
  return timestampAt(
    time.asInteger + sign * (nanos / NANOS_PER_SECOND),
    sign * (nanos % NANOS_PER_SECOND) + time.length,
  );
}

function between(args: Arguments): Value {
  let seconds = args.first.asInteger - args.second.asInteger;
  let nanos = <i64>(args.first.length - args.second.length);
  // Once both have one sign, neither can bring the other back into range.
  const carry: i64 = seconds > 0 && nanos < 0 ? -1 : <i64>(seconds < 0 && nanos > 0);
  seconds += carry;
  nanos -= carry * NANOS_PER_SECOND;
  if (abs(seconds) > i64.MAX_VALUE / NANOS_PER_SECOND) return tooLong();
  return durationSum(seconds * NANOS_PER_SECOND, nanos);
}

function durationSum(left: i64, right: i64): Value {
  return sumOverflows(left, right) ? tooLong() : Value.duration(left + right);
}

function durationDifference(args: Arguments): Value {
  const left = args.first.asInteger;
  const right = args.second.asInteger;
  return ((left ^ right) & (left ^ (left - right))) < 0 ? tooLong() : Value.duration(left - right);
}

/** `local` is what the zone's clock shows, as seconds since 1970. */
function fieldAt(field: Field, local: i64): i64 {
  if (field === Field.Seconds) return floorMod(local, MINUTE);
  if (field === Field.Minutes) return floorMod(local, HOUR) / MINUTE;
  if (field === Field.Hours) return floorMod(local, DAY) / HOUR;
  const days = <i32>floorDiv(local, DAY);
  if (field === Field.DayOfWeek) return weekday(days);
  const date = civilFromDays(days);
  if (field === Field.Year) return date.year;
  if (field === Field.Month) return date.month - 1;
  if (field === Field.DayOfYear) return days - daysFromCivil(date.year, 1, 1);
  return field === Field.Date ? date.day : date.day - 1;
}

function timestampField(args: Arguments): Value {
  const time = args.first;
  const hasZone = args.count === 2;
  spend(hasZone ? 32 : 4);
  const offset = hasZone ? zoneOffset(args.second.bytes, time.asInteger) : 0;
  if (offset === NO_OFFSET) return failure(INVALID_ARGUMENTS, NO_ZONE, args.second);
  if (args.variant === Field.Milliseconds) return celInt(time.length / NANOS_PER_MILLI);
  return celInt(fieldAt(args.variant, time.asInteger + offset));
}

/** Returns the whole duration in that unit, except that milliseconds are those within the second. */
function durationField(args: Arguments): Value {
  const nanos = args.first.asInteger;
  if (args.variant === Field.Milliseconds) return celInt((nanos % NANOS_PER_SECOND) / NANOS_PER_MILLI);
  const unit = args.variant === Field.Hours ? HOUR : args.variant === Field.Minutes ? MINUTE : 1;
  return celInt(nanos / (unit * NANOS_PER_SECOND));
}

function checkZone(site: Site): void {
  const zone = site.constantText(1);
  if (zone && !zoneExists(zone)) site.refuse(1, NO_ZONE);
}

function declareField(name: string, field: Field): void {
  declareMethod(name, timestampField, Kind.Int, Kind.Timestamp).withVariant(field);
  declareMethod(name, timestampField, Kind.Int, Kind.Timestamp, Kind.String).withVariant(field).withHook(checkZone);
  if (field >= Field.Hours) declareMethod(name, durationField, Kind.Int, Kind.Duration).withVariant(field);
}

export function declareTime(): void {
  const time = Kind.Timestamp;
  const span = Kind.Duration;
  declareFunction("timestamp", timestampOfText, time, Kind.String);
  declareFunction("timestamp", (args) => timestampAt(args.first.asInteger, 0), time, Kind.Int);
  declareFunction("timestamp", (args) => args.first, time, time);
  declareFunction("duration", durationOfText, span, Kind.String);
  declareFunction("duration", (args) => args.first, span, span);
  declareFunction("int", (args) => celInt(args.first.asInteger), Kind.Int, time);
  declareFunction("string", stringOfScalar, Kind.String, time);
  declareFunction("string", stringOfScalar, Kind.String, span);

  declareOrdering(time);
  declareOrdering(span);
  declareFunction("+", (args) => shifted(args.first, args.second, 1), time, time, span);
  declareFunction("+", (args) => shifted(args.second, args.first, 1), time, span, time);
  declareFunction("+", (args) => durationSum(args.first.asInteger, args.second.asInteger), span, span, span);
  declareFunction("-", (args) => shifted(args.first, args.second, -1), time, time, span);
  declareFunction("-", between, span, time, time);
  declareFunction("-", durationDifference, span, span, span);

  declareField("getFullYear", Field.Year);
  declareField("getMonth", Field.Month);
  declareField("getDayOfYear", Field.DayOfYear);
  declareField("getDayOfMonth", Field.DayOfMonth);
  declareField("getDate", Field.Date);
  declareField("getDayOfWeek", Field.DayOfWeek);
  declareField("getHours", Field.Hours);
  declareField("getMinutes", Field.Minutes);
  declareField("getSeconds", Field.Seconds);
  declareField("getMilliseconds", Field.Milliseconds);
}
