// What Redis says about a stream: its ids, its consumer groups and their pending entries.

import { Bytes, isDigit } from "../abi/bytes";
import { HostBytes } from "../abi/host-bytes";
import { integerOf } from "../redis/args";
import { Command, Leaves } from "../redis/command";
import { EntryId } from "../redis/key";

/** An id is two numbers of up to 20 digits, and the dash between them. */
const MAX_ID_SIZE = 41;

/** An entry's id as commands take and give it. Each of its two numbers can need all of 64 bits. */
@unmanaged
export class Id extends EntryId {
  /** Returns null unless the id is written as Redis writes one. */
  static parse(bytes: Bytes): Id | null {
    const id = Id.read(bytes);
    return bytes.spells(id.toString()) ? id : null;
  }

  /** Reads a leaf that Redis gave as an id. */
  static of(text: HostBytes): Id {
    return Id.read(text.head(MAX_ID_SIZE));
  }

  private static read(bytes: Bytes): Id {
    const id = new Id();
    let at = 0;
    for (; at < bytes.length && isDigit(bytes.at(at)); at++) id.time = 10 * id.time + (bytes.at(at) - 0x30);
    for (at++; at < bytes.length; at++) id.sequence = 10 * id.sequence + (bytes.at(at) - 0x30);
    return id;
  }

  static order(left: Id, right: Id): i32 {
    return <i32>left.follows(right) - <i32>right.follows(left);
  }

  /** Whether it is 0-0, which comes before every entry. */
  get isStart(): bool {
    return !this.time && !this.sequence;
  }

  /** Whether it is the greatest id that there can be. Redis refuses a range that starts after it. */
  get isEnd(): bool {
    return (this.time & this.sequence) === u64.MAX_VALUE;
  }

  get text(): HostBytes {
    return HostBytes.of(this.toString());
  }

  follows(other: Id): bool {
    return this.time === other.time ? this.sequence > other.sequence : this.time > other.time;
  }

  toString(): string {
    return `${this.time}-${this.sequence}`;
  }
}

/** One map of an XINFO reply. Each server has members of its own, so they are found by name. */
export class Info {
  constructor(
    private leaves: Leaves,
    private start: i32 = 0,
  ) {}

  static ofStream(key: HostBytes): Info {
    return new Info(Command.named("XINFO").addWord("STREAM").add(key).run());
  }

  /** Returns a stream's groups, in the order of their names' bytes. */
  static ofGroups(key: HostBytes): Info[] {
    return Info.list(Command.named("XINFO").addWord("GROUPS").add(key).run());
  }

  /** Returns a group's consumers, in the order of their names' bytes. */
  static ofConsumers(key: HostBytes, group: HostBytes): Info[] {
    return Info.list(Command.named("XINFO").addWord("CONSUMERS").add(key).add(group).run());
  }

  private static list(leaves: Leaves): Info[] {
    let size = 2;
    while (size < leaves.count && !leaves.at(size).equals(leaves.at(0))) size += 2;
    const maps: Info[] = [];
    for (let start = 0; start < leaves.count; start += size) maps.push(new Info(leaves, start));
    return maps;
  }

  /** The name of a group or a consumer. */
  get name(): HostBytes {
    return this.leaves.at(this.start + 1);
  }

  /** Returns a member that every server has. A null is an empty text. */
  text(name: string): HostBytes {
    for (let at = this.start; at < this.leaves.count; at += 2) {
      const label = this.leaves.at(at).head(name.length + 1);
      if (label.spells(name)) return this.leaves.at(at + 1);
    }
    return unreachable();
  }

  integer(name: string): i64 {
    return integerOf(this.text(name));
  }

  id(name: string): Id {
    return Id.of(this.text(name));
  }
}

/** An entry that a group has delivered, and that nobody has acknowledged. The stream may have lost the entry itself. */
export class Pending {
  id: Id;

  constructor(
    private leaves: Leaves,
    private start: i32,
  ) {
    this.id = Id.of(leaves.at(start));
  }

  /** Returns the first `count` after an id, of one consumer or of the whole group. */
  static after(key: HostBytes, group: HostBytes, id: Id, count: i32, consumer: HostBytes | null = null): Pending[] {
    const found: Pending[] = [];
    if (id.isEnd) return found;
    const command = Command.named("XPENDING").add(key).add(group).addWord(`(${id.toString()}`).addWord("+");
    command.add(HostBytes.ofInteger(count));
    const leaves = (consumer ? command.add(consumer) : command).run();
    for (let start = 0; start < leaves.count; start += 4) found.push(new Pending(leaves, start));
    return found;
  }

  /** Returns null if that id is not pending. */
  static find(key: HostBytes, group: HostBytes, id: HostBytes): Pending | null {
    const leaves = Command.named("XPENDING").add(key).add(group).add(id).add(id).addWord("1").run();
    return leaves.count ? new Pending(leaves, 0) : null;
  }

  /** Returns the greatest id that is pending in a group, or 0-0. */
  static lastId(key: HostBytes, group: HostBytes): Id {
    const summary = Command.named("XPENDING").add(key).add(group).run();
    return summary.integerAt(0) ? Id.of(summary.at(2)) : new Id();
  }

  get idText(): HostBytes {
    return this.leaves.at(this.start);
  }

  get consumer(): HostBytes {
    return this.leaves.at(this.start + 1);
  }

  /** Milliseconds since its last delivery, or -1 once XNACK has taken it from its consumer. */
  get idle(): i64 {
    return this.leaves.integerAt(this.start + 2);
  }

  get deliveries(): HostBytes {
    return this.leaves.at(this.start + 3);
  }
}
