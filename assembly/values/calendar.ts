// The Gregorian calendar, extended backwards. Days count from 1970-01-01, and months from 1.

export const MINUTE: i64 = 60;
export const HOUR: i64 = 3600;
export const DAY: i64 = 86_400;

/** From the first day of year 1 to 1970. */
const DAYS_BEFORE_EPOCH = 719_162;
const DAYS_BEFORE_MONTH: StaticArray<i32> = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];

/** Returns the remainder, which is never negative for a positive divisor. */
export function floorMod(value: i64, divisor: i64): i64 {
  const rest = value % divisor;
  return rest < 0 ? rest + divisor : rest;
}

export function floorDiv(value: i64, divisor: i64): i64 {
  return (value - floorMod(value, divisor)) / divisor;
}

/** Returns a date as days since 1970. Month 13 is January of the next year. */
export function daysFromCivil(year: i32, month: i32, day: i32): i32 {
  const past = <i64>year - 1;
  const leapDays = <i32>(floorDiv(past, 4) - floorDiv(past, 100) + floorDiv(past, 400));
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  const inYear = DAYS_BEFORE_MONTH[month - 1] + <i32>(isLeap && month > 2) + day - 1;
  return 365 * (year - 1) + leapDays + inYear - DAYS_BEFORE_EPOCH;
}

/** Returns the day of the week, where Sunday is 0. */
export function weekday(days: i32): i32 {
  return <i32>floorMod(days + 4, 7);
}

/** A day as the calendar names it. The month and the day count from 1. */
@unmanaged
export class CivilDate {
  constructor(
    public year: i32,
    public month: i32,
    public day: i32,
  ) {}
}

export function civilFromDays(days: i32): CivilDate {
  // Each guess is right or one too low.
  let year = <i32>floorDiv(<i64>(days + DAYS_BEFORE_EPOCH - 1) * 400, 146_097) + 1;
  if (daysFromCivil(year + 1, 1, 1) <= days) year++;
  let month = (days - daysFromCivil(year, 1, 1)) / 31 + 1;
  if (daysFromCivil(year, month + 1, 1) <= days) month++;
  return new CivilDate(year, month, days - daysFromCivil(year, month, 1) + 1);
}
