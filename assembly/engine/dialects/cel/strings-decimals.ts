// Numbers in decimal, as `format` writes them.

import { Bytes, isDigit } from "../../../abi/bytes";
import { printDouble, printInteger } from "../../../abi/numbers";
import { Writer } from "../../../abi/writer";
import { spend } from "../../../json/budget";
import { Type, Value } from "../../../json/value";
import { readDigits, writeDigits } from "../../../values/digits";

const ZERO: u32 = 0x30;
const LIMB: u64 = 1_000_000_000;

/** Returns the digits of `mantissa * base ** power`, where the base is at most 5. */
function multiplyOut(mantissa: u64, base: u64, power: i32): Bytes {
  const limbs: u32[] = [];
  let factor: u64 = 1;
  for (let carry = mantissa, left = power; ; carry = 0) {
    spend(4 + limbs.length);
    for (let i = 0; i < limbs.length || carry; i++) {
      if (i < limbs.length) carry += factor * limbs[i];
      limbs[i] = <u32>(carry % LIMB);
      carry /= LIMB;
    }
    if (!left) break;
    factor = base ** <u64>min(left, 12);
    left -= min(left, 12);
  }
  const out = new Writer();
  for (let i = limbs.length - 1; i >= 0; i--) writeDigits(out, limbs[i], 9);
  return out.bytes();
}

/** The magnitude of a number, as decimal digits. It has no zero at either end of its digits, so zero has no digits. */
export class Decimal {
  private digits: Bytes;
  /** How many digits come before the point. It may lie outside them. */
  private point: i32;

  constructor(digits: Bytes, point: i32) {
    let from = 0;
    let to = digits.length;
    while (from < to && digits.at(from) === ZERO) from++;
    while (from < to && digits.at(to - 1) === ZERO) to--;
    this.digits = digits.slice(from, to);
    this.point = from < to ? point - from : 1;
  }

  /** Returns every digit of a finite number. */
  static exact(number: Value): Decimal {
    let mantissa = <u64>abs(number.asInteger);
    let power = 0;
    if (number.is(Type.Float)) {
      const bits = reinterpret<u64>(abs(number.asFloat));
      const exponent = <i32>(bits >> 52);
      mantissa = ((bits << 12) >> 12) | ((<u64>(exponent > 0)) << 52);
      power = mantissa ? max(exponent, 1) - 1075 : 0;
    }
    // Halving is multiplying by five and moving the point.
    const digits = multiplyOut(mantissa, power < 0 ? 5 : 2, abs(power));
    return new Decimal(digits, digits.length + min(power, 0));
  }

  /** Returns the fewest digits that tell a finite double from all others. */
  static shortest(number: f64): Decimal {
    spend(16);
    const text = printDouble(abs(number));
    const digits = new Writer();
    let point = -1;
    let at = 0;
    for (; at < text.length && text.at(at) !== 0x65; at++) {
      if (isDigit(text.at(at))) digits.byte(text.at(at));
      else point = at;
    }
    const exponent = at < text.length ? readDigits(text, at + 2, text.length - at - 2, 999) : 0;
    const isSmall = at < text.length && text.at(at + 1) === 0x2d;
    return new Decimal(digits.bytes(), (point < 0 ? at : point) + (isSmall ? -exponent : exponent));
  }

  private digitAt(index: i32): u32 {
    return <u32>index < <u32>this.digits.length ? this.digits.at(index) : ZERO;
  }

  /** Rounds the number to its first `count` digits. A half goes to the even one. */
  private rounded(count: i32): Decimal {
    if (count >= this.digits.length) return this;
    const next = this.digitAt(count);
    const isHalf = next === ZERO + 5 && count + 1 === this.digits.length;
    let carry = isHalf ? this.digitAt(count - 1) & 1 : <u32>(next >= ZERO + 5);
    const digits = Bytes.allocate(max(count, 0) + 1);
    for (let i = digits.length - 1; i >= 0; i--) {
      const digit = this.digitAt(i - 1) + carry;
      carry = <u32>(digit > ZERO + 9);
      digits.set<u8>(i, <u8>(carry ? ZERO : digit));
    }
    return new Decimal(digits, this.point + 1);
  }

  private write(out: Writer, point: i32, places: i32): void {
    spend(1 + max(point, 0) + places);
    for (let i = min(point - 1, 0); i < point + places; i++) {
      if (i === point) out.byte(0x2e);
      out.byte(this.digitAt(i));
    }
  }

  writePlain(out: Writer): void {
    this.write(out, this.point, max(this.digits.length - this.point, 0));
  }

  writeFixed(out: Writer, places: i32): void {
    const rounded = this.rounded(this.point + places);
    rounded.write(out, rounded.point, places);
  }

  writeScientific(out: Writer, places: i32): void {
    const rounded = this.rounded(1 + places);
    const exponent = rounded.point - 1;
    rounded.write(out, 1, places);
    out.ascii(exponent < 0 ? "e-" : "e+");
    if (abs(exponent) < 10) out.byte(ZERO);
    out.append(printInteger(abs(exponent)));
  }
}
