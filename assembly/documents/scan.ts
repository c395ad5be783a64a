// One bounded step through a collection, for the documents that match a query.

import { conceal } from "../abi/arena";
import { isDigit } from "../abi/bytes";
import { fail } from "../abi/call";
import * as host from "../abi/host";
import { Text } from "../abi/text";
import { openValue } from "../crypto/values";
import { resetBudget } from "../json/budget";
import { Type, Value } from "../json/value";
import { Args } from "../redis/args";
import { Command } from "../redis/command";
import { DEFAULT_COUNT, readScanCount } from "../redis/scan-count";
import { compile } from "../rules/compile";
import { run } from "../rules/evaluate/run";
import { Dialect, Program } from "../rules/program";
import { parseDocument } from "./document";

/** A call also ends once it has had these for each document of its COUNT. */
const BYTES_EACH = 512;
const MICROSECONDS_EACH = 3;
/** HSCAN is asked for a few at a time, so that large documents or a slow query cannot overshoot by much. */
const FIRST_BATCH = 4;
const LARGEST_BATCH = 64;
const BATCH_BYTES = 32 << 10;

export abstract class Scan {
  protected cursor: Text;
  private key: Text;
  private query: Program;
  private count: i32 = 0;

  /** Reads `key cursor query`. The query may hold secrets, so it is compiled as a confidential rule is, and not kept. */
  constructor(args: Args) {
    conceal();
    resetBudget();
    this.key = args.next();
    const cursor = args.next();
    const digits = cursor.head(21);
    // Redis would say the same, but MONITOR would show what was given.
    for (let i = 0; i < max(digits.length, 1); i++)
      if (!digits.length || i === 20 || !isDigit(digits.at(i))) fail("invalid cursor");
    this.cursor = cursor;
    this.query = compile(args.next(), Dialect.Query, false, true, "invalid query");
  }

  protected abstract take(id: Text, plain: Text, document: Value): void;

  readCount(args: Args): void {
    this.count = readScanCount(args, this.count);
  }

  step(): void {
    const count = this.count ? this.count : DEFAULT_COUNT;
    const ends = host.clock_now() + max((count * MICROSECONDS_EACH) / 1000, 2);
    let seen = 0;
    let bytes: i64 = 1;
    let batch = FIRST_BATCH;
    for (let asked = 0; asked < count && seen < count && bytes <= <i64>count * BYTES_EACH; ) {
      batch = min(batch, count - asked);
      asked += batch;
      const leaves = Command.named("HSCAN")
        .add(this.key)
        .add(this.cursor)
        .addWord("COUNT")
        .add(Text.ofInteger(batch))
        .run();
      for (let i = 1; i < leaves.count; i += 2) bytes += this.visit(leaves.at(i), leaves.at(i + 1));
      seen += leaves.count >> 1;
      this.cursor = leaves.at(0);
      if (this.cursor.head(2).spells("0") || host.clock_now() >= ends) return;
      batch = <i32>max<i64>(1, min<i64>(min(4 * batch, LARGEST_BATCH), (<i64>BATCH_BYTES * seen) / bytes));
    }
  }

  /** Returns the document's size. */
  private visit(id: Text, stored: Text): i64 {
    const plain = openValue(stored, this.key, id);
    const size = plain.length;
    const document = parseDocument(plain, this.key, id);
    if (run(this.query, document).is(Type.True)) this.take(id, plain, document);
    return size;
  }
}
