// CRYPTO.HSCAN. Redis is asked for a few fields at a time, so that a step can end at a size as well as at its COUNT.

import { HostBytes } from "../abi/host-bytes";
import { parsedInteger, parseInteger } from "../abi/numbers";
import { Args } from "../redis/args";
import { Command } from "../redis/command";
import { isLastCursor, runScan } from "../redis/hash-walk";
import { Reply } from "../redis/reply";
import { openValue } from "./values";
import { BATCH_BYTES, workFor } from "./work";

/** This is HSCAN's own default. */
const FEW: i64 = 10;
/** A call may visit this many fields, even if MATCH lets none through. */
const MOST_VISITED: i64 = 100_000;

class ScanOptions {
  withValues: bool = true;
  count: i64 = FEW;
  /** This is where the operand of the last COUNT is, or -1. */
  countAt: i32 = -1;

  /** Redis gets the same words, and finds what is wrong with them. */
  constructor(words: HostBytes[]) {
    for (let i = 0; i < words.length; i++) {
      const word = words[i].head(9);
      if (word.is("NOVALUES")) this.withValues = false;
      else if (++i < words.length && word.is("COUNT")) {
        const digits = words[i].head(32);
        const isValid = parseInteger(digits.start, digits.length) && parsedInteger > 0;
        this.count = isValid ? min(parsedInteger, MOST_VISITED) : FEW;
        this.countAt = isValid ? i : -1;
      }
    }
  }
}

export function hscan(args: Args): void {
  const key = args.next();
  let cursor = args.next();
  const words = args.rest();
  const options = new ScanOptions(words);
  const items: (HostBytes | null)[] = [];
  let work: i64 = 0;
  for (let left = options.count; left > 0 && work <= BATCH_BYTES; left -= FEW) {
    if (options.countAt >= 0) words[options.countAt] = HostBytes.ofInteger(min(left, FEW));
    const scan = Command.named("HSCAN", 2 + words.length)
      .add(key)
      .add(cursor);
    for (let i = 0; i < words.length; i++) scan.add(words[i]);
    const leaves = runScan(scan, key);
    work += key.length + words.length;
    for (let i = 1; i < leaves.count; i++) {
      const field = leaves.at(i);
      const last = options.withValues ? leaves.at(++i) : field;
      items.push(field);
      if (options.withValues) items.push(openValue(last, key, field));
      work += workFor(last, key, field);
    }
    cursor = leaves.at(0);
    if (isLastCursor(cursor)) break;
  }
  Reply.array(2);
  Reply.text(cursor);
  Reply.texts(items);
}
