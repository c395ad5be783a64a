// The documents that an index offers for a term, a stretch of ranks at a time.

import { Bytes } from "../abi/bytes";
import { HostBytes } from "../abi/host-bytes";
import { index_range } from "../abi/imports/indexes";
import { Value } from "../json/value";
import { RANKS } from "./cursor";
import { anyValue, Index, MOST_VALUES } from "./indexes";
import { valuesAt } from "./terms";

const MOST = 512;
/** An entry is a rank, which of the values it was found under, and the handle of an id. */
const RANK_SHIFT: u64 = 44;
const VALUE_SHIFT: u64 = 32;
const VALUE_MASK = 0xfff;

/** The candidates are the entries of one index that a query must test. */
export class Candidates {
  /** They are all that there are, from the first rank up to this one. */
  end: i32 = RANKS;
  private entries: u64[] = [];
  private values: Bytes[];

  constructor(
    public index: Index,
    values: Bytes[],
    first: i32,
  ) {
    this.values = values.concat([anyValue()]);
    const found = Bytes.allocate(8 * MOST);
    for (let which = 0; which < this.values.length; which++) {
      const value = this.values[which];
      const count = index_range(index.slot, value.start, value.length, first, this.end, found.start, MOST);
      for (let i = 0; i < count; i++) {
        const rank = <u64>found.get<u32>(8 * i + 4);
        this.entries.push((rank << RANK_SHIFT) | ((<u64>which) << VALUE_SHIFT) | found.get<u32>(8 * i));
      }
      if (count === MOST) this.end = found.get<i32>(8 * MOST - 4);
      if (this.length > 2 * MOST) this.trim();
    }
    this.trim();
  }

  private trim(): void {
    this.entries.sort();
    if (this.length > MOST) this.end = min(this.end, this.rankAt(MOST));
    while (this.length && this.rankAt(this.length - 1) >= this.end) this.entries.pop();
  }

  get length(): i32 {
    return this.entries.length;
  }

  rankAt(at: i32): i32 {
    return <i32>(this.entries[at] >> RANK_SHIFT);
  }

  idAt(at: i32): HostBytes {
    return HostBytes.at(<i32>this.entries[at]);
  }

  /** Returns whether the document came just before, under another value. */
  isRepeat(at: i32): bool {
    for (let i = at - 1; i >= 0 && this.rankAt(i) === this.rankAt(at); i--)
      if (this.idAt(i).equals(this.idAt(at))) return true;
    return false;
  }

  isBetterThan(other: Candidates): bool {
    return this.end === other.end ? this.length < other.length : this.end > other.end;
  }

  /** Removes the entry if the document has gone, or no longer has the value. */
  review(at: i32, document: Value | null): void {
    const value = this.values[<i32>(this.entries[at] >> VALUE_SHIFT) & VALUE_MASK];
    if (document) {
      const values = value.length ? valuesAt(document, this.index.path, MOST_VALUES) : null;
      if (!values) return;
      for (let i = 0; i < values.length; i++) if (values[i].equals(value)) return;
    }
    this.index.put(value, this.rankAt(at), this.idAt(at), false);
  }
}
