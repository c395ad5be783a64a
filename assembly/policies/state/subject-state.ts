// All that is known about one subject: a state for each of its features and marks. As bytes it is a run of sections.

import { allocate } from "../../abi/arena";
import { Bytes } from "../../abi/bytes";
import { Writer } from "../../abi/writer";
import { spendBytes } from "../../json/budget";
import { Cursor, NOTHING, TIME_SIZE, timeAt, writeTime } from "../model/encoding";
import { endOf, tagOf } from "../model/features/tracks";
import { Feature, Policy, Subject } from "../model/plan";
import { isReceipt, isValidSection, Tag, writeSection } from "./sections";

/** Another edition's sections are carried along until one edition has been the only writer for this long. */
const UNKNOWN_SECTION_LIFE: i64 = 600_000;

function stamp(time: i64): Writer {
  const out = new Writer(16);
  writeTime(out, time);
  return out;
}

@unmanaged
export class SubjectState {
  private states: usize = 0;
  /** Events that are counted, but not yet settled: see reservations.ts. */
  reservations: Bytes = NOTHING;
  /** Sections of features that this edition of the policy lacks. */
  private unknownSections: Writer | null = null;
  /** Since when no other edition has written the subject, or -1 if another may have been the last. */
  private aloneSince: i64 = -1;
  /** The latest time in any of the features' states as they were read. */
  latest: i64 = 0;
  /** When `latest` was first found to be far ahead of the clock, or -1: see clock.ts. */
  aheadSince: i64 = -1;
  isChanged: bool = false;

  constructor(
    public policy: Policy,
    public subject: Subject,
  ) {
    const count = subject.endTrack - subject.firstTrack;
    this.states = allocate(4 * count) - 4 * subject.firstTrack;
    for (let track = subject.firstTrack; track < subject.endTrack; track++)
      store<Bytes>(this.states + 4 * track, NOTHING);
  }

  /** `track` is its number in the policy. */
  @inline
  state(track: i32): Bytes {
    return load<Bytes>(this.states + 4 * track);
  }

  /** Returns whether that is a change. */
  set(track: i32, state: Bytes): bool {
    if (state === this.state(track)) return false;
    store<Bytes>(this.states + 4 * track, state);
    this.isChanged = true;
    return true;
  }

  get hasUnknownSections(): bool {
    return this.unknownSections !== null;
  }

  /** Of the features and marks alone. */
  copy(): SubjectState {
    const copy = new SubjectState(this.policy, this.subject);
    for (let track = this.subject.firstTrack; track < this.subject.endTrack; track++)
      copy.set(track, this.state(track));
    return copy;
  }

  /**
   * Returns the track whose state has this id and tag, or -1. They come in the order of their tracks unless the policy has
   * changed, so the search starts at `from`.
   */
  find(id: u32, tag: u32, from: i32): i32 {
    const first = this.subject.firstTrack;
    const end = this.subject.endTrack;
    for (let index = from, left = end - first; left > 0; left--, index++) {
      if (index >= end) index = first;
      const track = this.policy.track(index);
      if (track.id === id) return tagOf(track) === tag ? index : -1;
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
   * False if the sections are damaged. Where two editions of a policy may be in use at once, give the time, so that each
   * keeps what the other is writing. Otherwise give -1.
   */
  read(sections: Bytes, now: i64): bool {
    const cursor = Cursor.over(sections);
    let track = this.subject.firstTrack - 1;
    while (cursor.hasMore) {
      const id = cursor.next<u32>();
      const tag = <u32>cursor.next<u8>();
      const state = cursor.chunk();
      spendBytes(1024);
      if (!isValidSection(id, tag, state) || isReceipt(tag)) return false;
      const found = this.find(id, tag, track + 1);
      if (found >= 0) {
        track = found;
        store<Bytes>(this.states + 4 * track, state);
        if (tag !== Feature.Mark) this.latest = max(this.latest, timeAt(state.start));
      } else if (!id) this.readSpecial(tag, state);
      else if (now >= 0) this.carry(id, tag, state, now);
    }
    return cursor.isValid && sections.length > 0;
  }

  /** Writes the sections that still matter, and returns when none will. */
  write(out: Writer, now: i64): i64 {
    let last: i64 = 0;
    for (let index = this.subject.firstTrack; index < this.subject.endTrack; index++) {
      const track = this.policy.track(index);
      const state = this.state(index);
      const end = state.length ? endOf(track, state) : 0;
      if (end <= now) continue;
      last = max(last, end);
      writeSection(out, track.id, tagOf(track), state);
    }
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
