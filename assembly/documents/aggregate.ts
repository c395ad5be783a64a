import { fail } from "../abi/call";
import { sumOverflows } from "../abi/numbers";
import { Text } from "../abi/text";
import { Writer } from "../abi/writer";
import { compareNumbers, Order } from "../json/compare";
import { follow } from "../json/members";
import { print } from "../json/print";
import { leadsInto } from "../json/unread";
import { Type, Value } from "../json/value";
import { Args } from "../redis/args";
import { Reply } from "../redis/reply";
import { hashId } from "./cursor";
import { readPath } from "./projection";
import { Scan } from "./scan";

const HEX = "0123456789abcdef";

/** 52 bits of FNV-1a, as 13 hex digits. */
function writeFingerprint(out: Writer, id: Text): void {
  let hash = hashId(id);
  hash ^= hash >> 52;
  for (let shift: u64 = 0; shift < 52; shift += 4) out.byte(HEX.charCodeAt(<i32>(hash >> shift) & 15));
}

function textOf(value: Value | null): Text | null {
  return value ? Text.from(print(value)) : null;
}

export class Totals extends Scan {
  path: Value = Value.null;
  fingerprints: Writer | null = null;
  matches: i32 = 0;
  numbers: i32 = 0;
  /** Integers are summed apart, exactly, while they fit. */
  private whole: i64 = 0;
  private rest: f64 = 0;
  private least: Value | null = null;
  private greatest: Value | null = null;

  protected needs(name: Value): bool {
    return leadsInto(this.path, name);
  }

  protected take(id: Text, _plain: Text, document: Value): void {
    this.matches++;
    const fingerprints = this.fingerprints;
    if (fingerprints) writeFingerprint(fingerprints, id);
    const value = follow(document, this.path);
    if (!value || !value.isNumber) return;
    if (value.is(Type.Integer) && !sumOverflows(this.whole, value.asInteger)) this.whole += value.asInteger;
    else this.rest += value.asFloat;
    if (!isFinite(this.rest)) fail(`the sum is too large for a double, at document ${id.quoted()}`);
    if (!this.numbers || compareNumbers(value, this.least as Value) === Order.Less) this.least = value;
    if (!this.numbers || compareNumbers(value, this.greatest as Value) === Order.Greater) this.greatest = value;
    this.numbers++;
  }

  /** The sum, the minimum and the maximum. */
  figures(): Array<Text | null> {
    const sum = this.rest ? Value.float(<f64>this.whole + this.rest) : Value.integer(this.whole);
    return [textOf(sum), textOf(this.least), textOf(this.greatest)];
  }

  reply(): void {
    const figures = this.figures();
    const fingerprints = this.fingerprints;
    Reply.array(fingerprints ? 7 : 6);
    Reply.text(this.cursor.text);
    Reply.integer(this.matches);
    Reply.integer(this.numbers);
    for (let i = 0; i < figures.length; i++) Reply.text(figures[i]);
    if (fingerprints) Reply.bytes(fingerprints.bytes());
  }
}

export function readTotals(args: Args): Totals {
  const totals = new Totals(args);
  totals.path = readPath(args);
  while (args.remaining) {
    const word = args.word();
    if (word.is("COUNT")) totals.readCount(args);
    else if (word.is("FINGERPRINTS")) totals.fingerprints = new Writer();
    else fail(`argument ${args.position - 1} is not COUNT or FINGERPRINTS`);
  }
  return totals;
}

export function haggregate(args: Args): void {
  const totals = readTotals(args);
  totals.step();
  totals.reply();
}
