import { fail } from "../abi/call";
import { UNKNOWN_ARGUMENT } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
import { Writer } from "../abi/writer";
import { print } from "../json/print";
import { leadsInto } from "../json/unread";
import { Value } from "../json/value";
import { Args } from "../redis/args";
import { Reply } from "../redis/reply";
import { hashId } from "./cursor";
import { readPath } from "./projection";
import { Scan } from "./scan";
import { Tally } from "./tally";

const HEX = "0123456789abcdef";

/** Writes 52 bits of FNV-1a, as 13 hex digits. */
function writeFingerprint(out: Writer, id: HostBytes): void {
  let hash = hashId(id);
  hash ^= hash >> 52;
  for (let shift: u64 = 0; shift < 52; shift += 4) out.byte(HEX.charCodeAt(<i32>(hash >> shift) & 15));
}

function textOf(value: Value | null): HostBytes | null {
  return value ? HostBytes.from(print(value)) : null;
}

/** The totals are a scan that counts the matches, and tallies the numbers at a path. */
export class Totals extends Scan {
  path: Value = Value.null;
  fingerprints: Writer | null = null;
  matches: i32 = 0;
  tally: Tally = new Tally();

  protected needs(name: Value): bool {
    return leadsInto(this.path, name);
  }

  protected take(id: HostBytes, _plain: HostBytes, document: Value): void {
    this.matches++;
    const fingerprints = this.fingerprints;
    if (fingerprints) writeFingerprint(fingerprints, id);
    if (!this.tally.add(document, this.path)) fail(`the sum is too large for a double, at document ${id.quoted()}`);
  }

  /** Returns the sum, the minimum and the maximum. */
  figures(): Array<HostBytes | null> {
    return [textOf(this.tally.sum), textOf(this.tally.least), textOf(this.tally.greatest)];
  }

  reply(): void {
    const figures = this.figures();
    const fingerprints = this.fingerprints;
    Reply.array(fingerprints ? 7 : 6);
    Reply.text(this.cursor.text);
    Reply.integer(this.matches);
    Reply.integer(this.tally.numbers);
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
    else UNKNOWN_ARGUMENT.fail(`${args.position - 1} is not COUNT or FINGERPRINTS`);
  }
  return totals;
}

export function haggregate(args: Args): void {
  const totals = readTotals(args);
  totals.step();
  totals.reply();
}
