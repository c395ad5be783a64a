// All that is known about one subject: a state for each of its features and marks. As bytes it is a run of sections,
// each an id, a tag and a state; docs/formats.md gives the layout.

import { allocate } from "../abi/arena";
import { Bytes } from "../abi/bytes";
import { Writer } from "../abi/writer";
import { spendBytes } from "../json/budget";
import { Cursor, NOTHING, TIME_SIZE, timeAt, writeChunk } from "./encoding";
import { endOf, isSoundState, tagOf } from "./features/tracks";
import { Policy, Subject } from "./plan";
import { areSoundReservations } from "./reservation-format";

/** The sections that belong to no track have the id 0. */
export const enum Tag {
  Reservations = 0x80,
  Receipt = 0x81,
}

/** How long a section that another edition of the policy wrote is carried along. */
const STRANGER_LIFE: i64 = 600_000;

export function writeSection(out: Writer, id: u32, tag: u32, state: Bytes): void {
  out.put<u32>(id);
  out.byte(tag);
  writeChunk(out, state);
}

function isSoundSection(id: u32, tag: u32, state: Bytes): bool {
  if (id) return isSoundState(tag, state);
  return tag === Tag.Reservations ? areSoundReservations(state) : tag === Tag.Receipt && state.length > TIME_SIZE;
}

export function areSoundSections(sections: Bytes): bool {
  const cursor = Cursor.over(sections);
  while (cursor.hasMore) {
    const id = cursor.next<u32>();
    const tag = cursor.next<u8>();
    spendBytes(1024);
    if (!isSoundSection(id, tag, cursor.chunk())) return false;
  }
  return cursor.isSound && sections.length > 0;
}

@unmanaged
export class History {
  private states: usize = 0;
  /** Events that are counted, but not yet settled: see reservations.ts. */
  reservations: Bytes = NOTHING;
  /** Sections of features that this edition of the policy lacks. */
  private strangers: Writer | null = null;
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

  set(track: i32, state: Bytes): void {
    if (state !== this.state(track)) this.isChanged = true;
    store<Bytes>(this.states + 4 * track, state);
  }

  get hasStrangers(): bool {
    return this.strangers !== null;
  }

  /** Of the features and marks alone. */
  copy(): History {
    const copy = new History(this.policy, this.subject);
    for (let track = this.subject.firstTrack; track < this.subject.endTrack; track++)
      copy.set(track, this.state(track));
    return copy;
  }

  /** Sections come in the order of their tracks, unless the policy has changed, so the search starts at `from`. */
  private find(id: u32, from: i32): i32 {
    for (let track = from; track < this.subject.endTrack; track++) if (this.policy.track(track).id === id) return track;
    for (let track = this.subject.firstTrack; track < from; track++)
      if (this.policy.track(track).id === id) return track;
    return -1;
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
      if (!isSoundSection(id, tag, state) || tag === Tag.Receipt) return false;
      const found = this.find(id, track + 1);
      if (!id) this.reservations = state;
      else if (found >= 0) {
        track = found;
        if (tag === tagOf(this.policy.track(track))) store<Bytes>(this.states + 4 * track, state);
      } else if (now >= 0 && now - timeAt(state.start) < STRANGER_LIFE) {
        if (!this.strangers) this.strangers = new Writer();
        writeSection(this.strangers as Writer, id, tag, state);
      }
    }
    return cursor.isSound && sections.length > 0;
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
    const strangers = this.strangers;
    if (strangers) out.append(strangers.bytes());
    if (this.reservations.length) writeSection(out, 0, Tag.Reservations, this.reservations);
    return strangers || this.reservations.length ? max(last, now + STRANGER_LIFE) : last;
  }
}
