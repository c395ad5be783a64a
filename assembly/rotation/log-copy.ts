// The second stream in which a long log is written again, until it takes the log's place.
//
// Nothing touches the log before that last step, and the copy expires unless steps keep coming. Up to its last id, the copy
// has every entry that the log has. It may have more: what the log has lost since, and a blank for each id that is pending
// but has no entry, as Redis makes an id pending only while it has one. Those go once the groups have been copied.

import { Bytes } from "../abi/bytes";
import { failLimit, failWith } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { keyring_id } from "../abi/imports/crypto";
import { evicts_keys, memory_share } from "../abi/imports/redis";
import { isStream, LogEntry } from "../adapters/redis/log-entry";
import { keyIdText } from "../crypto/envelope";
import { Command } from "../redis/command";
import { companionOf, requireTogether, SLOT_LETTERS } from "../redis/companion";
import { failWrongType, Key, Kind, Mode, NO_EXPIRY } from "../redis/key";
import { Place, placeOf } from "../redis/shards";
import { additionOf, firstIdOf, requireCommands, restoreHistory, STEP_BYTES, STEP_ENTRIES } from "./log";
import { LogCursor, Phase, Setback } from "./log-cursor";
import { GroupCopier, repeatAcknowledgements, WINDOW } from "./log-groups";
import { Id, Info, Pending } from "./stream";

const INFIX = ":reseal:";
/** The label that stands in place of a key id for the stream that a copy has replaced. It is as long as a key id. */
const PREVIOUS = "previous";
const SUFFIX_SIZE = INFIX.length + PREVIOUS.length + 1 + SLOT_LETTERS;
const MAX_NAME_SIZE = 64 << 10;
const LIFETIME_MS = 5 * 60 * 1000;
/** Trimming frees whole blocks of entries, so a step can do more of it. */
const STEP_TRIM = 8 * STEP_ENTRIES;
/** The copy is given up beyond this share of a `maxmemory` at which Redis would refuse events. */
const MOST_MEMORY = 0.95;

export function isNamedAsCopy(key: HostBytes): bool {
  const suffix = key.after(max(key.length - SUFFIX_SIZE, 0)).read();
  return suffix.length === SUFFIX_SIZE && suffix.startsWith(Bytes.of(INFIX));
}

/** Fails unless the caller may use that companion of the log. */
function workKeyOf(log: HostBytes, label: string): HostBytes {
  if (log.length > MAX_NAME_SIZE) failLimit("the name of a long log is at most 64 KiB");
  const key = companionOf(log, `${INFIX}${label}:`);
  if (placeOf(key) === Place.Elsewhere)
    failWith(`CROSSSLOT ${key.quoted()}, where a long log is sealed again, belongs to another shard`);
  if (!Command.named("CRYPTO.RESEAL").add(key).permitted())
    failWith(`NOPERM this user has no permissions to access ${key.quoted()}, where a long log is sealed again`);
  if (Key.open(key, Mode.Write) !== Kind.None && !isStream(key)) failWrongType(key, "stream");
  return key;
}

function exists(key: HostBytes): bool {
  return Key.open(key, Mode.Write) !== Kind.None;
}

/** Redis frees a long stream on another thread for UNLINK, but at once for DEL or RENAME. */
function unlink(key: HostBytes): void {
  if (exists(key)) Command.named("UNLINK").add(key).run();
}

function renewLifetime(key: HostBytes): void {
  Command.named("PEXPIRE").add(key).add(HostBytes.ofInteger(LIFETIME_MS)).run();
}

function replace(to: HostBytes, from: HostBytes): void {
  unlink(to);
  const rename = Command.named("RENAME").add(from).add(to);
  if (rename.runIfPresent()) return;
  // The slot is moving, so Redis runs an inner command only if both keys are there.
  Key.open(to, Mode.Write);
  Key.setString(HostBytes.of(""));
  rename.run();
}

/** Takes one step of the last phase, and returns true at its end. */
export function acknowledgeStep(log: HostBytes, cursor: LogCursor): bool {
  const previous = workKeyOf(log, PREVIOUS);
  requireTogether(log, previous);
  if (!exists(previous)) return true;
  requireCommands(["XINFO", "XPENDING", "XACK", "UNLINK"]);
  const isDone = repeatAcknowledgements(log, previous, cursor);
  if (isDone) unlink(previous);
  return isDone;
}

/** The steps that fill a long log's copy and then put it in the log's place. */
export class LogCopy {
  /**
   * The copy's key. Its name has the first key's id, so that no copy is finished under another key than it was begun with.
   */
  private key: HostBytes;
  private previous: HostBytes;
  private log: Info;

  /** Fails unless the copy can be worked on. */
  constructor(
    private logKey: HostBytes,
    private cursor: LogCursor,
  ) {
    requireCommands([
      "XINFO",
      "XADD",
      "XTRIM",
      "XDEL",
      "XSETID",
      "PEXPIRE",
      "PEXPIREAT",
      "PERSIST",
      "UNLINK",
      "RENAME",
    ]);
    this.key = workKeyOf(logKey, keyIdText(<u32>keyring_id(0)));
    this.previous = workKeyOf(logKey, PREVIOUS);
    this.log = Info.ofStream(logKey);
    if (this.log.integer("groups")) requireCommands(["XGROUP", "XPENDING", "XCLAIM", "XACK"]);
    requireTogether(logKey, this.key);
  }

  /** Makes the next step the first of copying. It goes on with a copy that another caller has begun. */
  begin(): void {
    this.cursor.begin(Phase.Copying);
  }

  /** Adds the entries that no reply has counted to `counted`. It returns true if nothing is left to do. */
  step(counted: LogEntry[]): bool {
    const last = exists(this.key) ? Info.ofStream(this.key).id("last-generated-id") : new Id();
    if (this.cursor.read.follows(last)) return this.giveUp(Setback.LostCopy);
    if (last.follows(this.log.id("last-generated-id"))) return this.giveUp(Setback.Traffic);
    if (!evicts_keys() && memory_share() > MOST_MEMORY) return this.giveUp(Setback.Memory);
    const first = firstIdOf(this.logKey);
    if (!first) {
      unlink(this.key);
      return true;
    }

    const hasAll = this.extend(last, first, counted);
    if (!exists(this.key)) return this.giveUp(Setback.Traffic);
    renewLifetime(this.key);
    if (this.hasOutgrownLog()) return this.giveUp(Setback.Traffic);
    if (!hasAll) return false;
    const groups = new GroupCopier(this.logKey, this.key, this.cursor);
    const hasGroups = groups.step();
    if (groups.hasFailed) return this.giveUp(Setback.Traffic);
    if (!hasGroups || !this.trim(first) || !this.prune()) return false;
    const copysFirst = firstIdOf(this.key);
    if (this.surplus() || !copysFirst || Id.order(copysFirst, first)) return this.giveUp(Setback.Traffic);
    restoreHistory(this.key, this.log);
    groups.setPositions();
    this.replaceLog(groups.isBehind);
    this.cursor.begin(Phase.Acknowledging);
    return !groups.isBehind;
  }

  /** Deletes the copy. The caller looks through the log again, which may no longer need a copy. */
  private giveUp(cause: Setback): bool {
    unlink(this.key);
    this.cursor.noteSetback(cause);
    this.cursor.begin(Phase.Reading);
    return false;
  }

  /** Returns how many more entries the copy has than the log. */
  private surplus(): i64 {
    return Info.ofStream(this.key).integer("length") - this.log.integer("length");
  }

  /** Whether the copy is too long. Events that come faster than the steps must not make it grow without end. */
  private hasOutgrownLog(): bool {
    let allowed = this.log.integer("length") + STEP_TRIM;
    const groups = Info.ofGroups(this.logKey);
    for (let i = 0; i < groups.length; i++) allowed += groups[i].integer("pending");
    return this.surplus() > allowed;
  }

  /** Adds the next pending ids that may have no entry to `ids`, in order. Returns how far those are complete, or null for all. */
  private findPending(first: Id, ids: Id[]): Id | null {
    const deleted = this.log.id("max-deleted-entry-id");
    const lastGap = deleted.follows(first) ? deleted : first;
    if (!lastGap.follows(this.cursor.read)) return null;
    const groups = Info.ofGroups(this.logKey);
    const share = max(WINDOW / max(groups.length, 1), 1);
    let end: Id | null = null;
    for (let i = 0; i < groups.length; i++) {
      const pending = Pending.after(this.logKey, groups[i].name, this.cursor.read, share);
      for (let j = 0; j < pending.length; j++) ids.push(pending[j].id);
      if (pending.length < share) continue;
      const id = pending[share - 1].id;
      if (lastGap.follows(id) && (!end || end.follows(id))) end = id;
    }
    ids.sort((left: Id, right: Id): i32 => Id.order(left, right));
    return end;
  }

  /** Takes the next entries of the log, and adds those after `last`. It returns true once it has come to the end. */
  private extend(last: Id, first: Id, counted: LogEntry[]): bool {
    const cursor = this.cursor;
    const pending: Id[] = [];
    const end = this.findPending(first, pending);
    const additions: Command[] = [];
    let entry = LogEntry.after(this.logKey, cursor.read.text);
    let next = 0;
    let hasAll = false;
    for (let taken = 0, bytes: i64 = 0; taken < STEP_ENTRIES && bytes < STEP_BYTES; taken++) {
      if (end && !end.follows(cursor.read)) break;
      while (next < pending.length && !pending[next].follows(cursor.read)) next++;
      hasAll = !entry && next === pending.length;
      if (hasAll) break;
      const id = entry ? Id.of(entry.id) : pending[next];
      if (!entry || (next < pending.length && id.follows(pending[next]))) {
        cursor.read = pending[next];
        const blank = Command.named("XADD").add(this.key).add(cursor.read.text).addWord("").addWord("");
        if (cursor.read.follows(last)) additions.push(blank);
        continue;
      }
      bytes += entry.size;
      if (cursor.pass(id)) counted.push(entry);
      if (id.follows(last)) additions.push(additionOf(entry, this.key));
      entry = LogEntry.after(this.logKey, entry.id);
    }
    for (let i = 0; i < additions.length; i++) additions[i].run();
    return hasAll;
  }

  /** Removes what comes before the log's first entry. It returns false if there is more to remove. */
  private trim(first: Id): bool {
    if (this.surplus() > STEP_TRIM) {
      const some = Command.named("XTRIM").add(this.key).addWord("MINID").addWord("~").add(first.text);
      if (some.addWord("LIMIT").add(HostBytes.ofInteger(STEP_TRIM)).run().integerAt(0)) return false;
    }
    Command.named("XTRIM").add(this.key).addWord("MINID").add(first.text).run();
    return true;
  }

  /** Removes the entries that XDEL has taken from the log. It returns false if there is more to remove. */
  private prune(): bool {
    const cursor = this.cursor;
    let surplus = this.surplus();
    for (let taken = 0, bytes: i64 = 0; surplus > 0 && taken < STEP_ENTRIES && bytes < STEP_BYTES; taken++) {
      const held = LogEntry.after(this.key, cursor.pruned.text);
      if (!held) {
        cursor.noteSetback(Setback.Traffic);
        cursor.pruned = new Id();
        return false;
      }
      const wanted = LogEntry.after(this.logKey, cursor.pruned.text);
      bytes += held.size + (wanted ? wanted.size : 0);
      cursor.pruned = Id.of(held.id);
      if (wanted && wanted.id.equals(held.id)) continue;
      Command.named("XDEL").add(this.key).add(held.id).run();
      surplus--;
    }
    return surplus <= 0;
  }

  private replaceLog(keepsPrevious: bool): void {
    const log = this.logKey;
    Key.open(log, Mode.Write);
    const expiry = Key.expiry();
    if (keepsPrevious) {
      replace(this.previous, log);
      renewLifetime(this.previous);
    }
    replace(log, this.key);
    if (expiry === NO_EXPIRY) Command.named("PERSIST").add(log).run();
    else Command.named("PEXPIREAT").add(log).add(HostBytes.ofInteger(expiry)).run();
  }
}
