// Gives a log's copy the log's consumer groups, their consumers and their pending entries, while those are in use.
//
// A step compares a window of each group's oldest pending entries, which for most groups is all of them. Beyond that, a
// group delivers in the order of ids, so what the copy lacks comes after the last that it has. With those added, the copy
// has every pending entry, and equal counts mean equal sets. An acknowledgement is looked for among its consumer's oldest
// entries, and failing that by a sweep of every group, which takes a step for each window. If more come during
// the sweep, the copy takes the log's place without them, and a last sweep makes them again.

import { HostBytes } from "../abi/host-bytes";
import { Command, Leaves } from "../redis/command";
import { LogCursor, Phase, Setback } from "./log-cursor";
import { Id, Info, Pending } from "./stream";

/** A step makes about this many changes to groups at most. */
const STEP_CHANGES = 200;
/** The groups share one window of this many pending entries for their oldest, and another for all further looking. */
export const WINDOW = 400;
/** Idle times are read and set at slightly different moments, so a difference of fewer milliseconds is no new delivery. */
const IDLE_SLACK: i64 = 100;

/** Compares in the order in which Redis lists groups and consumers. An index past the end of a list comes last. */
function orderAt(left: Info[], i: i32, right: Info[], j: i32): i32 {
  if (i === left.length || j === right.length) return i === left.length ? 1 : -1;
  if (left[i].name.equals(right[j].name)) return 0;
  const first = left[i].name.read();
  const second = right[j].name.read();
  const order = memory.compare(first.start, second.start, min(first.length, second.length));
  return order ? order : first.length - second.length;
}

function isSame(wanted: Pending, held: Pending): bool {
  return (
    wanted.consumer.equals(held.consumer) &&
    wanted.deliveries.equals(held.deliveries) &&
    wanted.idle < 0 === held.idle < 0 &&
    abs(wanted.idle - held.idle) < IDLE_SLACK
  );
}

function acknowledgement(stream: HostBytes, group: HostBytes, pending: Pending): Command {
  return Command.named("XACK").add(stream).add(group).add(pending.idText);
}

/** One step's work of making the copy's consumer groups match the log's. */
export class GroupCopier {
  /** Whether the copy lacked the entry of an id that was to be made pending, so that it can never be right. */
  hasFailed: bool = false;
  /** Whether the copy is to go ahead with pending entries that have been acknowledged. */
  isBehind: bool = false;
  private groups: Info[];
  private changesLeft: i32 = STEP_CHANGES;
  private windowLeft: i32 = WINDOW;

  constructor(
    private log: HostBytes,
    private copy: HostBytes,
    private cursor: LogCursor,
  ) {
    this.groups = Info.ofGroups(log);
  }

  /** Takes a step, and returns true if the copy's groups now have what the log's have. */
  step(): bool {
    if (!this.matchNames(this.groups, Info.ofGroups(this.copy), null)) return false;
    if (this.cursor.phase === Phase.Sweeping && !this.sweep()) return false;
    for (let i = 0; i < this.groups.length; i++) if (!this.matchGroup(i)) return false;
    return !this.hasFailed;
  }

  /** Sets where each group reads on. Some servers cap its count of entries read at the stream's count of additions. */
  setPositions(): void {
    for (let i = 0; i < this.groups.length; i++) {
      const group = this.groups[i];
      const read = group.text("entries-read");
      const command = this.xgroup("SETID", group.name).add(group.text("last-delivered-id")).addWord("ENTRIESREAD");
      command.add(read.length ? read : HostBytes.of("-1")).run();
    }
  }

  private xgroup(action: string, group: HostBytes): Command {
    return Command.named("XGROUP").addWord(action).add(this.copy).add(group);
  }

  private change(command: Command): Leaves {
    this.changesLeft--;
    return command.run();
  }

  /** Makes and removes the consumers of a group or, with none, the groups. It returns false if there is more to do. */
  private matchNames(wanted: Info[], held: Info[], group: HostBytes | null): bool {
    for (let i = 0, j = 0; i < wanted.length || j < held.length;) {
      const order = orderAt(wanted, i, held, j);
      if (order && this.changesLeft <= 0) return false;
      if (order < 0) {
        const name = wanted[i].name;
        this.change(group ? this.xgroup("CREATECONSUMER", group).add(name) : this.xgroup("CREATE", name).addWord("0"));
      } else if (order > 0) {
        const name = held[j].name;
        this.change(group ? this.xgroup("DELCONSUMER", group).add(name) : this.xgroup("DESTROY", name));
      }
      i += <i32>(order <= 0);
      j += <i32>(order >= 0);
    }
    return true;
  }

  private claim(group: HostBytes, pending: Pending): void {
    const isOwned = pending.idle >= 0;
    const command = Command.named(isOwned ? "XCLAIM" : "XNACK", 11);
    command.add(this.copy).add(group);
    if (isOwned) {
      command.add(pending.consumer).addWord("0").add(pending.idText);
      command.addWord("IDLE").add(HostBytes.ofInteger(pending.idle)).addWord("JUSTID");
    } else command.addWord("FAIL").addWord("IDS").addWord("1").add(pending.idText);
    const reply = this.change(command.addWord("RETRYCOUNT").add(pending.deliveries).addWord("FORCE"));
    if (isOwned ? !reply.count : !reply.integerAt(0)) this.hasFailed = true;
  }

  /** Compares up to `count` pending entries after an id, and mends the copy's. Returns where it stopped, or null at the end. */
  private matchPending(group: HostBytes, after: Id, count: i32, consumer: HostBytes | null = null): Id | null {
    const wanted = Pending.after(this.log, group, after, count + 1, consumer);
    const held = Pending.after(this.copy, group, after, count + 1, consumer);
    let done = after;
    for (let i = 0, j = 0; i < wanted.length || j < held.length;) {
      if (i === count || j === count) return done;
      const order = i === wanted.length ? 1 : j === held.length ? -1 : Id.order(wanted[i].id, held[j].id);
      if (order || !isSame(wanted[i], held[j])) {
        if (this.changesLeft <= 0) return done;
        // What one consumer no longer has, another may have claimed.
        const pending = order <= 0 ? wanted[i] : consumer ? Pending.find(this.log, group, held[j].idText) : null;
        if (pending) this.claim(group, pending);
        else this.change(acknowledgement(this.copy, group, held[j]));
      }
      done = order > 0 ? held[j].id : wanted[i].id;
      i += <i32>(order <= 0);
      j += <i32>(order >= 0);
    }
    return null;
  }

  /** Makes one group of the copy match the log's. It returns false if there is more to do. */
  private matchGroup(index: i32): bool {
    const group = this.groups[index].name;
    const consumers = Info.ofConsumers(this.log, group);
    if (!this.matchNames(consumers, Info.ofConsumers(this.copy, group), group)) return false;
    const share = max(WINDOW / this.groups.length, 1);
    if (this.matchPending(group, Pending.lastId(this.copy, group), STEP_CHANGES)) return false;
    if (!this.matchPending(group, new Id(), share)) return true;

    const held = Info.ofConsumers(this.copy, group);
    for (let i = 0; i < consumers.length && this.changesLeft > 0 && this.windowLeft > 0; i++) {
      const surplus = held[i].integer("pending") - consumers[i].integer("pending");
      if (!surplus) continue;
      const count = <i32>min<i64>(held[i].integer("pending") + abs(surplus), this.windowLeft);
      this.windowLeft -= count;
      this.matchPending(group, new Id(), count, consumers[i].name);
    }
    const total = Command.named("XPENDING").add(this.copy).add(group).run().integerAt(0);
    const surplus = total - this.groups[index].integer("pending");
    if (!surplus && this.hasSameCounts(group, consumers)) return true;
    const cursor = this.cursor;
    // The copy lacks some only if XGROUP SETID or XCLAIM FORCE has made old entries pending.
    if (cursor.phase === Phase.Swept && surplus >= 0) {
      this.isBehind = true;
      return true;
    }
    if (this.changesLeft <= 0) return false;
    if (cursor.phase === Phase.Swept) cursor.noteSetback(Setback.Traffic);
    cursor.phase = Phase.Sweeping;
    cursor.sweptGroup = 0;
    return false;
  }

  private hasSameCounts(group: HostBytes, consumers: Info[]): bool {
    const held = Info.ofConsumers(this.copy, group);
    for (let i = 0; i < consumers.length; i++)
      if (held[i].integer("pending") !== consumers[i].integer("pending")) return false;
    return true;
  }

  /** Takes one step of the sweep, and returns true once it has been through every group. */
  private sweep(): bool {
    const cursor = this.cursor;
    if (cursor.sweptGroup >= this.groups.length) {
      cursor.phase = Phase.Swept;
      return true;
    }
    const stop = this.matchPending(this.groups[cursor.sweptGroup].name, cursor.swept, WINDOW);
    cursor.swept = stop ? stop : new Id();
    if (!stop) cursor.sweptGroup++;
    return false;
  }
}

/**
 * Takes one step of acknowledging in the log what was no longer pending in the stream that it replaced. It returns true
 * after the last.
 */
export function repeatAcknowledgements(log: HostBytes, previous: HostBytes, cursor: LogCursor): bool {
  const groups = Info.ofGroups(previous);
  if (cursor.sweptGroup >= groups.length) return true;
  const group = groups[cursor.sweptGroup];
  const live = Info.ofGroups(log);
  let held: Pending[] = [];
  for (let i = 0; i < live.length; i++)
    if (live[i].name.equals(group.name)) held = Pending.after(log, group.name, cursor.swept, STEP_CHANGES);
  const wanted = Pending.after(previous, group.name, cursor.swept, STEP_CHANGES);
  const delivered = group.id("last-delivered-id");
  let hasMore = held.length === STEP_CHANGES;
  for (let i = 0, j = 0; j < held.length; j++) {
    const id = held[j].id;
    while (i < wanted.length && id.follows(wanted[i].id)) i++;
    if (i === STEP_CHANGES) {
      cursor.swept = wanted[i - 1].id;
      return false;
    }
    if (id.follows(delivered)) {
      hasMore = false;
      break;
    }
    if (i === wanted.length || wanted[i].id.follows(id)) acknowledgement(log, group.name, held[j]).run();
    cursor.swept = id;
  }
  if (hasMore) return false;
  cursor.swept = new Id();
  return ++cursor.sweptGroup === groups.length;
}
