// All that is known about one subject: a state for each of its features and marks. As bytes it is a run of sections.

import { Bytes } from "../../abi/bytes";
import { Refs } from "../../abi/refs";
import { Writer } from "../../abi/writer";
import { spendBytes } from "../../json/budget";
import { Cursor, NOTHING, TIME_SIZE, timeAt, writeTime } from "../model/encoding";
import { kindFor } from "../model/kinds/kind";
import { isMark } from "../model/kinds/mark";
import { Policy, Subject } from "../model/plan";
import { isReceipt, isValidSection, Tag, writeSection } from "./sections";

/** Another edition's sections are carried along until one edition has been the only writer for this long. */
const UNKNOWN_SECTION_LIFE: i64 = 600_000;

function stamp(time: i64): Writer {
  const out = new Writer(16);
  writeTime(out, time);
  return out;
}

/** The states of one subject's features and marks, which are found by their numbers in the policy. */
@unmanaged
export class SubjectState {
  private states: Refs<Bytes> = changetype<Refs<Bytes>>(0);
  /** The events that are counted, but not yet settled: see reservations.ts. */
  reservations: Bytes = NOTHING;
  /** The sections of features that this edition of the policy lacks. */
  private unknownSections: Writer | null = null;
  /** The time since which no other edition has written the subject, or -1 if another may have been the last. */
  private aloneSince: i64 = -1;
  /** The latest time in any of the features' states as they were read. */
  latest: i64 = 0;
  /** The time at which `latest` was first found to be far ahead of the clock, or -1: see clock.ts. */
  aheadSince: i64 = -1;
  isChanged: bool = false;

  constructor(
    public policy: Policy,
    public subject: Subject,
  ) {
    const first = subject.firstFeature;
    const end = subject.endFeature;
    const states = changetype<Refs<Bytes>>(changetype<usize>(Refs.allocate<Bytes>(end - first)) - 4 * first);
    for (let index = first; index < end; index++) states.set(index, NOTHING);
    this.states = states;
  }

  @inline
  state(index: i32): Bytes {
    return this.states.at(index);
  }

  /** Returns whether that is a change. */
  set(index: i32, state: Bytes): bool {
    if (state === this.state(index)) return false;
    this.states.set(index, state);
    this.isChanged = true;
    return true;
  }

  get hasUnknownSections(): bool {
    return this.unknownSections !== null;
  }

  /** Returns a copy of the features and marks alone. */
  copy(): SubjectState {
    const copy = new SubjectState(this.policy, this.subject);
    for (let index = this.subject.firstFeature; index < this.subject.endFeature; index++)
      copy.set(index, this.state(index));
    return copy;
  }

  /**
   * Returns the feature whose state has this id and tag, or -1. They come in the order of their features unless the policy
   * has changed, so the search starts at `from`.
   */
  find(id: u32, tag: u32, from: i32): i32 {
    const first = this.subject.firstFeature;
    const end = this.subject.endFeature;
    for (let index = from, left = end - first; left > 0; left--, index++) {
      if (index >= end) index = first;
      const feature = this.policy.feature(index);
      if (feature.id === id) return feature.tag === tag ? index : -1;
    }
    return -1;
  }

  private readSpecial(tag: u32, state: Bytes): void {
    if (tag === Tag.Reservations) this.reservations = state;
    else if (tag === Tag.AheadOfClock) this.aheadSince = timeAt(state.start);
    else if (state.get<u64>(TIME_SIZE) === this.policy.sourceHash) this.aloneSince = timeAt(state.start);
  }

  private carry(id: u32, tag: u32, state: Bytes, now: i64): void {
    if (this.aloneSince >= 0 && now - max(this.aloneSince, timeAt(state.start)) >= UNKNOWN_SECTION_LIFE) return;
    if (!this.unknownSections) this.unknownSections = new Writer();
    writeSection(this.unknownSections as Writer, id, tag, state);
  }

  /**
   * Returns false if the sections are damaged. Where two editions of a policy may be in use at once, give the time, so that each
   * keeps what the other is writing. Otherwise give -1.
   */
  read(sections: Bytes, now: i64): bool {
    const cursor = Cursor.over(sections);
    let next = this.subject.firstFeature;
    while (cursor.hasMore) {
      const id = cursor.next<u32>();
      const tag = <u32>cursor.next<u8>();
      const state = cursor.chunk();
      spendBytes(1024);
      if (!isValidSection(id, tag, state) || (!id && isReceipt(tag))) return false;
      const found = this.find(id, tag, next);
      if (found >= 0) {
        next = found + 1;
        this.states.set(found, state);
        if (!isMark(this.policy.feature(found))) this.latest = max(this.latest, timeAt(state.start));
      } else if (!id) this.readSpecial(tag, state);
      else if (now >= 0) this.carry(id, tag, state, now);
    }
    return cursor.isValid && sections.length > 0;
  }

  /** Writes the features and marks that still matter, if there is an `out`, and returns when none will. */
  writeFeatures(out: Writer | null, now: i64): i64 {
    const policy = this.policy;
    let last: i64 = 0;
    for (let index = this.subject.firstFeature, endFeature = this.subject.endFeature; index < endFeature; index++) {
      const state = this.state(index);
      if (!state.length) continue;
      const feature = policy.feature(index);
      const end = kindFor(feature).end(feature, state);
      if (end <= now) continue;
      last = max(last, end);
      if (out) writeSection(out, feature.id, feature.tag, state);
    }
    return last;
  }

  /** Writes every section that still matters, and returns when none will. */
  write(out: Writer, now: i64): i64 {
    const last = this.writeFeatures(out, now);
    if (this.aheadSince >= 0 && last) writeSection(out, 0, Tag.AheadOfClock, stamp(this.aheadSince).bytes());
    const unknownSections = this.unknownSections;
    if (unknownSections) {
      const edition = stamp(this.aloneSince < 0 ? now : this.aloneSince);
      edition.put<u64>(this.policy.sourceHash);
      writeSection(out, 0, Tag.LastEdition, edition.bytes());
      out.append(unknownSections.bytes());
    }
    if (this.reservations.length) writeSection(out, 0, Tag.Reservations, this.reservations);
    return unknownSections || this.reservations.length ? max(last, now + UNKNOWN_SECTION_LIFE) : last;
  }
}
