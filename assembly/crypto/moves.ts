// CRYPTO.RENAME, CRYPTO.RENAMENX and CRYPTO.COPY: the native command, then the values sealed under the new name.

import { fail, failLimit } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { memory_require } from "../abi/imports/core";
import { select_database } from "../abi/imports/redis";
import { Mark } from "../abi/mark";
import { Args, integerOf } from "../redis/args";
import { Carrier, Command, requireCarrier } from "../redis/command";
import { HashSize, HashWalk } from "../redis/hash-walk";
import { Key, Kind, Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { requireDatabase } from "../redis/rights";
import { requireFieldUpdates, updateFields } from "./hash-store";
import { saveSealed } from "./string-store";
import { openValue, sealValue, tryOpenValue } from "./values";
import { BATCH_BYTES, workFor } from "./work";

const MOST_FIELDS: i64 = 100_000;
const MOST_BYTES: i64 = 64 << 20;

class Move {
  private kind: Kind = Kind.None;
  private whole: HostBytes | null = null;

  constructor(
    public from: HostBytes,
    public to: HostBytes,
  ) {}

  /** Runs before anything moves, so that a value that does not open changes nothing. */
  prepare(): Move {
    if (!this.from.equals(this.to)) this.kind = Key.open(this.from, Mode.Read);
    if (this.kind === Kind.Hash) this.checkHash();
    if (this.kind !== Kind.String) return this;
    requireCarrier(Carrier.Set);
    this.whole = sealValue(openValue(Key.value(), this.from), this.to);
    return this;
  }

  private checkSize(): void {
    if (Key.length() <= MOST_FIELDS) {
      const size = HashSize.measure(MOST_BYTES);
      const bytes = size.nameBytes + size.valueBytes;
      memory_require(2 * bytes);
      if (bytes + size.fields * max(this.from.length, this.to.length) <= MOST_BYTES) return;
    }
    failLimit(
      "a hash of over 100000 fields or 64 MiB cannot be sealed again in one call; use the plain RENAME or COPY, then CRYPTO.RESEAL newkey FROM key",
    );
  }

  private checkHash(): void {
    requireFieldUpdates();
    this.checkSize();
    const walk = new HashWalk();
    const mark = Mark.here();
    for (let isFirst = true; walk.next(); isFirst = false) {
      for (let i = 0; i < walk.pairs.count; i += 2) {
        const plain = openValue(walk.pairs.at(i + 1), this.from, walk.pairs.at(i));
        if (isFirst && !i) sealValue(plain, this.to, walk.pairs.at(i));
      }
      mark.release();
    }
  }

  finish(): void {
    const whole = this.whole;
    if (whole && Key.openAs(this.to, Mode.Write, Kind.String)) saveSealed(this.to, whole, Key.expiry(), "set");
    if (this.kind !== Kind.Hash) return;
    const walk = new HashWalk();
    const mark = Mark.here();
    while (this.rebindBatch(walk)) mark.release();
  }

  /** Returns false after the last batch. */
  private rebindBatch(walk: HashWalk): bool {
    Key.openAs(this.to, Mode.Write, Kind.Hash);
    const batch: HostBytes[] = [];
    let work: i64 = 0;
    while (work <= BATCH_BYTES && walk.next()) {
      for (let i = 0; i < walk.pairs.count; i += 2) {
        const field = walk.pairs.at(i);
        work += workFor(walk.pairs.at(i + 1), this.to, field);
        // A hash that is shrinking can give a field twice. The second time, it has its new name already.
        const plain = tryOpenValue(walk.pairs.at(i + 1), this.from, field);
        if (!plain) continue;
        batch.push(field);
        batch.push(sealValue(plain, this.to, field));
      }
    }
    updateFields(this.to, batch, "hset");
    return work > BATCH_BYTES;
  }

  /** Runs the native command, which `overwrite` must equal wherever the new name is free. */
  runNative(command: Command, overwrite: Command): bool {
    if (command.runIfPresent()) return true;
    // The slot is moving, and one of the keys is missing. Redis runs an inner command only if both are there.
    if (Key.open(this.from, Mode.Read) === Kind.None) return false;
    const isFree = Key.open(this.to, Mode.Write) === Kind.None;
    if (isFree) Key.setString(HostBytes.of(""));
    if (overwrite.attempt()) return true;
    if (isFree && Key.open(this.to, Mode.Write) !== Kind.None) Key.erase();
    command.run();
    return true;
  }
}

function renameKey(from: HostBytes, to: HostBytes): void {
  const move = new Move(from, to).prepare();
  const command = Command.named("RENAME").add(from).add(to);
  if (!move.runNative(command, command)) fail("no such key");
  move.finish();
}

export function rename(args: Args): void {
  const from = args.next();
  renameKey(from, args.next());
  Reply.ok();
}

export function renamenx(args: Args): void {
  const from = args.next();
  const to = args.next();
  if (Key.open(from, Mode.Write) === Kind.None) fail("no such key");
  const isFree = Key.open(to, Mode.Write) === Kind.None;
  if (isFree) renameKey(from, to);
  Reply.flag(isFree);
}

export function copy(args: Args): void {
  const words = args.rest();
  const command = Command.named("COPY", words.length);
  for (let i = 0; i < words.length; i++) command.add(words[i]);
  let database: i64 = -1;
  for (let i = 2; i < words.length; i++) {
    const word = words[i].head(8);
    if (word.is("DB") && i + 1 < words.length) database = integerOf(words[++i]);
    else if (!word.is("REPLACE")) fail("syntax error");
  }
  if (database >= 0) requireDatabase(<i32>database, words[1]);

  const move = new Move(words[0], words[1]).prepare();
  const leaves = command.runIfPresent();
  const overwrite = Command.named("COPY").add(move.from).add(move.to).addWord("REPLACE");
  const copied = leaves ? leaves.integerAt(0) > 0 : move.runNative(command, overwrite);
  if (copied) {
    const home = database < 0 ? -1 : select_database(<i32>database);
    move.finish();
    if (home >= 0) select_database(home);
  }
  Reply.flag(copied);
}
