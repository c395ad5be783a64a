// Where subjects are kept: a server's keyspace, what other shards have shown of theirs, or a table for a backtest.

import { Bytes } from "../../abi/bytes";
import { fail } from "../../abi/call";
import { DAMAGED_STATE } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { Writer } from "../../abi/writer";
import { isValidState, tagOf } from "../model/features/tracks";
import { Feature, Policy, Subject } from "../model/plan";
import { followClock } from "../state/clock";
import { nameOf } from "../state/event";
import { recordOverdue, withReservations } from "../state/reservations";
import { SubjectState } from "../state/subject-state";

export function failDamaged(key: HostBytes): void {
  DAMAGED_STATE.fail(`${key.quoted()} is damaged, or a newer Weir wrote it`);
}

/** An expression can build a value that JSON cannot give back, and a server does not start on a state that it cannot read. */
function requireReadable(history: SubjectState): void {
  for (let index = history.subject.firstTrack; index < history.subject.endTrack; index++) {
    const track = history.policy.track(index);
    const state = history.state(index);
    if (track.feature === Feature.Last && state.length && !isValidState(tagOf(track), state))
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
    public key: HostBytes,
    public sections: Bytes,
    /** When the key expires. It may be `NEVER`. */
    public end: i64,
    /** Whether a later expiry that the key has already stands. */
    public onlyExtends: bool,
  ) {}
}

export abstract class SubjectStore {
  /** Whether callers with different editions of the policy may be using it. */
  isShared: bool = false;
  /** Set by `load`, for a key that should be stored again even if nothing in it changes. */
  protected isStale: bool = false;
  protected changes: Change | null = null;

  /** A key's sections, which have not been checked. Null if there is no such key. */
  abstract load(key: HostBytes): Bytes | null;

  /** Its plaintext, or null if there is none. */
  abstract secret(key: HostBytes): Bytes | null;

  /** Nothing is stored until the shelf's owner has seen the whole call succeed, and applies the `changes`, the last first. */
  plan(change: Change): void {
    change.next = this.changes;
    this.changes = change;
  }

  /** With no key, it is empty. */
  history(policy: Policy, subject: Subject, key: HostBytes | null, now: i64): SubjectState {
    const history = new SubjectState(policy, subject);
    this.isStale = false;
    const sections = key ? this.load(key) : null;
    if (!sections) return history;
    history.isChanged = this.isStale;
    if (!history.read(sections, this.isShared ? now : -1)) failDamaged(key as HostBytes);
    followClock(history, now);
    recordOverdue(history, now);
    return history;
  }

  keep(key: HostBytes | null, history: SubjectState, now: i64): void {
    if (!key || !history.isChanged) return;
    requireReadable(history);
    const out = new Writer(124);
    let end = history.write(out, now);
    if (history.reservations.length) end = max(end, withReservations(history).write(new Writer(), now));
    this.plan(new Change(key, out.bytes(), end, history.hasUnknownSections));
  }
}
