// Where subjects are kept: a server's keyspace, what other shards have shown of theirs, or a table for a backtest.

import { Bytes } from "../abi/bytes";
import { fail } from "../abi/call";
import { Text } from "../abi/text";
import { Writer } from "../abi/writer";
import { followClock } from "./clock";
import { nameOf } from "./event";
import { isSoundState, tagOf } from "./features/tracks";
import { History } from "./history";
import { Feature, Policy, Subject } from "./plan";
import { recordOverdue, withReservations } from "./reservations";

export function failDamaged(key: Text): void {
  fail(`the state in ${key.quoted()} is damaged, or a newer Weir wrote it`);
}

/** An expression can build a value that JSON cannot give back, and a server does not start on a state that it cannot read. */
function requireReadable(history: History): void {
  for (let index = history.subject.firstTrack; index < history.subject.endTrack; index++) {
    const track = history.policy.track(index);
    const state = history.state(index);
    if (track.feature === Feature.Last && state.length && !isSoundState(tagOf(track), state))
      fail(
        `the value of the feature ${nameOf(history.policy, track.subject, track.name)} is nested too deeply to keep`,
      );
  }
}

/** Sections to store, or none to delete the key. */
@unmanaged
export class Change {
  next: Change | null = null;

  constructor(
    public key: Text,
    public sections: Bytes,
    /** When the key expires. It may be `NEVER`. */
    public end: i64,
    /** Whether a later expiry that the key has already stands. */
    public onlyExtends: bool,
  ) {}
}

export abstract class Shelf {
  /** Whether callers with different editions of the policy may be using it. */
  isShared: bool = false;
  /** Set by `load`, for a key that should be stored again even if nothing in it changes. */
  protected isStale: bool = false;
  protected changes: Change | null = null;

  /** A key's sections, which have not been checked. Null if there is no such key. */
  abstract load(key: Text): Bytes | null;

  /** Its plaintext, or null if there is none. */
  abstract secret(key: Text): Bytes | null;

  /** Nothing is stored until the shelf's owner has seen the whole call succeed, and applies the `changes`, the last first. */
  plan(change: Change): void {
    change.next = this.changes;
    this.changes = change;
  }

  /** With no key, it is empty. */
  history(policy: Policy, subject: Subject, key: Text | null, now: i64): History {
    const history = new History(policy, subject);
    this.isStale = false;
    const sections = key ? this.load(key) : null;
    if (!sections) return history;
    history.isChanged = this.isStale;
    if (!history.read(sections, this.isShared ? now : -1)) failDamaged(key as Text);
    followClock(history, now);
    recordOverdue(history, now);
    return history;
  }

  keep(key: Text | null, history: History, now: i64): void {
    if (!key || !history.isChanged) return;
    requireReadable(history);
    const out = new Writer(124);
    let end = history.write(out, now);
    if (history.reservations.length) end = max(end, withReservations(history).write(new Writer(), now));
    this.plan(new Change(key, out.bytes(), end, history.hasStrangers));
  }
}
