// Replies with many decrypted values. A value that does not open fails the whole command, so every one is
// authenticated before any is sent: a small reply is kept meanwhile, and a large one is decrypted twice.

import { HostBytes } from "../abi/host-bytes";
import { Mark } from "../abi/mark";
import { Leaves } from "../redis/command";
import { HashWalk } from "../redis/hash-walk";
import { Key, Kind, Mode } from "../redis/key";
import { Reply } from "../redis/reply";
import { openValue } from "./values";
import { admitWork, BATCH_BYTES, MOST_WORK, workFor } from "./work";

const enum Pass {
  Keep,
  Check,
  Send,
}

/** These are the decrypted values of one reply, all of which are checked before any is sent. */
export abstract class Plaintexts {
  /** This is how many values there are, once `check` has returned. */
  count: i32 = 0;
  private pass: Pass = Pass.Keep;
  private work: i64 = 0;
  private bytes: i64 = 0;
  private kept: Array<HostBytes | null> = [];
  private mark: Mark | null = null;

  constructor(private withFields: bool) {}

  /** Calls `visit` for each value in order, and `settle` wherever it holds nothing that it has made. */
  protected abstract walk(): void;

  /** Fails unless every value opens. */
  check(): Plaintexts {
    this.run(Pass.Keep);
    if (this.work <= BATCH_BYTES) return this;
    admitWork(this.work, this.bytes);
    this.run(Pass.Check);
    return this;
  }

  /** Sends the items, with no header. The keys must not have changed since `check`. */
  send(): void {
    if (this.work > BATCH_BYTES) this.run(Pass.Send);
    else for (let i = 0; i < this.kept.length; i++) Reply.text(this.kept[i]);
  }

  /** Checks them, and sends them as a map or an array. */
  reply(): void {
    this.check();
    if (this.withFields) Reply.map(this.count);
    else Reply.array(this.count);
    this.send();
  }

  private run(pass: Pass): void {
    this.pass = pass;
    this.mark = null;
    this.walk();
  }

  protected visit(stored: HostBytes | null, key: HostBytes, field: HostBytes | null): void {
    if (this.pass === Pass.Keep) {
      this.count++;
      this.work += stored ? workFor(stored, key, field) : 0;
      this.bytes += stored ? stored.length : 0;
      if (this.work > MOST_WORK) admitWork(this.work, this.bytes);
      if (this.work > BATCH_BYTES) return;
    }
    const plain = stored ? openValue(stored, key, field) : null;
    if (this.withFields) this.emit(field);
    this.emit(plain);
  }

  private emit(item: HostBytes | null): void {
    if (this.pass === Pass.Keep) this.kept.push(item);
    else if (this.pass === Pass.Send) Reply.text(item);
  }

  protected settle(): void {
    const mark = this.mark;
    if (mark) mark.release();
    else if (this.work > BATCH_BYTES) this.mark = Mark.here();
  }
}

/** These are the strings at `keys`, with null for a key that holds none. */
export class StringValues extends Plaintexts {
  constructor(private keys: HostBytes[]) {
    super(false);
  }

  protected walk(): void {
    for (let i = 0; i < this.keys.length; i++) {
      const key = this.keys[i];
      this.visit(Key.open(key, Mode.Read) === Kind.String ? Key.value() : null, key, null);
      this.settle();
    }
  }
}

/** These are the values of `fields`, with null for a missing one. */
export class FieldValues extends Plaintexts {
  constructor(
    private key: HostBytes,
    private fields: HostBytes[],
    withFields: bool = false,
  ) {
    super(withFields);
  }

  protected walk(): void {
    Key.openAs(this.key, Mode.Read, Kind.Hash);
    for (let i = 0; i < this.fields.length; i++) {
      this.visit(Key.field(this.fields[i]), this.key, this.fields[i]);
      this.settle();
    }
  }
}

/** These are the values in a reply of fields and values. */
export class PairValues extends Plaintexts {
  constructor(
    private key: HostBytes,
    private pairs: Leaves,
    withFields: bool,
  ) {
    super(withFields);
  }

  protected walk(): void {
    for (let i = 0; i < this.pairs.count; i += 2) {
      this.visit(this.pairs.at(i + 1), this.key, this.pairs.at(i));
      this.settle();
    }
  }
}

/** Every value of a hash, in the order of a scan. */
export class HashValues extends Plaintexts {
  constructor(
    private key: HostBytes,
    withFields: bool,
  ) {
    super(withFields);
  }

  protected walk(): void {
    Key.openAs(this.key, Mode.Read, Kind.Hash);
    const walk = new HashWalk();
    while (walk.next()) {
      for (let i = 0; i < walk.pairs.count; i += 2) this.visit(walk.pairs.at(i + 1), this.key, walk.pairs.at(i));
      this.settle();
    }
  }
}
