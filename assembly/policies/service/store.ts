// Where subjects are kept: a server's keyspace, what other shards have shown of theirs, or a table for a backtest.

import { Bytes } from "../../abi/bytes";
import { DAMAGED_STATE } from "../../abi/errors";
import { HostBytes } from "../../abi/host-bytes";
import { Writer } from "../../abi/writer";
import { Policy, Subject } from "../model/plan";
import { followClock } from "../state/clock";
import { recordOverdue, withReservations } from "../state/reservations";
import { SubjectState } from "../state/subject-state";

export function failDamaged(key: HostBytes): void {
  DAMAGED_STATE.fail(`${key.quoted()} is damaged, or a newer Weir wrote it`);
}

/** A planned write: sections to store, or none to delete the key. */
@unmanaged
export class Change {
  next: Change | null = null;

  constructor(
    public key: HostBytes,
    public sections: Bytes,
    /** The time at which the key expires. It may be `NEVER`. */
    public end: i64,
    /** Whether a later expiry that the key has already stands. */
    public onlyExtends: bool,
  ) {}
}

/** Named records, over which every operation is written. A subclass says only where they are. */
export abstract class SubjectStore {
  /** Whether callers with different editions of the policy may be using it. */
  isShared: bool = false;
  /** `load` sets it for a key that should be stored again even if nothing in it changes. */
  protected isStale: bool = false;
  protected changes: Change | null = null;

  /** Returns a key's sections, which have not been checked, or null if there is no such key. */
  abstract load(key: HostBytes): Bytes | null;

  /** Whether there is such a key. It need not be readable. */
  abstract has(key: HostBytes): bool;

  /** Returns a secret's plaintext, or null if there is none. */
  abstract secret(key: HostBytes): Bytes | null;

  /** Stores the planned changes, the last first, or else refuses them all. `event` names them to whoever watches the store. */
  abstract commit(event: string): void;

  /** Nothing is stored until the whole call has succeeded, and `commit` is called. */
  plan(change: Change): void {
    change.next = this.changes;
    this.changes = change;
  }

  /** Returns what is known of a subject. With no key, that is nothing. */
  stateOf(policy: Policy, subject: Subject, key: HostBytes | null, now: i64): SubjectState {
    const known = new SubjectState(policy, subject);
    this.isStale = false;
    const sections = key ? this.load(key) : null;
    if (!sections) return known;
    known.isChanged = this.isStale;
    if (!known.read(sections, this.isShared ? now : -1)) failDamaged(key as HostBytes);
    followClock(known, now);
    recordOverdue(known, now);
    return known;
  }

  /** Plans to store a subject's state, if it has changed. */
  keep(key: HostBytes | null, known: SubjectState, now: i64): void {
    if (!key || !known.isChanged) return;
    const out = new Writer(124);
    let end = known.write(out, now);
    if (known.reservations.length) end = max(end, withReservations(known).writeFeatures(null, now));
    this.plan(new Change(key, out.bytes(), end, known.hasUnknownSections));
  }
}
