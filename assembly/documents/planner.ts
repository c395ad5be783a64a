// Which index a query uses, and when it gets one.

import { HostBytes } from "../abi/host-bytes";
import { index_tally } from "../abi/imports/indexes";
import { parse } from "../json/parse";
import { Value } from "../json/value";
import { Candidates } from "./candidates";
import { RANKS } from "./cursor";
import { MOST_OF_A_KIND, Room, Usage } from "./index-limits";
import { Indexes, isIndexable, Pin } from "./indexes";
import { equalityTerms, Term } from "./terms";

/** A path gets an index at this many scans for it, of a collection of at least this many documents. */
const SCANS = 3;
const LEAST_DOCUMENTS = 1000;
const MOST_QUERY_BYTES = 64 << 10;
const MOST_TERMS = 8;
const MOST_CHOICES = 1000;
/** With no more candidates than this, another index could save little. */
const FEW = 128;

function areFew(candidates: Candidates | null): bool {
  return candidates !== null && candidates.end === RANKS && candidates.length <= FEW;
}

/** A planner knows the equality terms of one query. */
export class Planner {
  private terms: Term[] = [];

  /** The query is known to compile. */
  constructor(
    private indexes: Indexes,
    query: HostBytes,
  ) {
    const size = query.length;
    const parsed = size <= MOST_QUERY_BYTES ? parse(query, <i32>size) : null;
    const terms = equalityTerms(parsed ? parsed : Value.null);
    for (let i = 0; i < terms.length && this.terms.length < MOST_TERMS; i++)
      if (terms[i].values.length <= MOST_CHOICES && isIndexable(terms[i].path)) this.terms.push(terms[i]);
  }

  /** Returns null if no index could come into it. */
  static of(indexes: Indexes, query: HostBytes, isStart: bool): Planner | null {
    const mayGetOne = isStart && indexes.size >= LEAST_DOCUMENTS;
    return indexes.size && (indexes.all.length || mayGetOne) ? new Planner(indexes, query) : null;
  }

  /** Takes a step of the upkeep that the query's indexes need. It returns false if one is ready, but for writes that it has yet to take in. */
  maintain(count: i32): bool {
    const indexes = this.indexes;
    let isCurrent = false;
    let hasBuilt = false;
    for (let i = 0; i < this.terms.length; i++) {
      const index = indexes.find(this.terms[i].path);
      if (!index || index.facts.isResting) continue;
      index.keep(indexes.began);
      if (!isCurrent) isCurrent = indexes.catchUp();
      if (!isCurrent) return !this.hasReadyIndex();
      index.shed(indexes.size);
      if (index.facts.isReady || hasBuilt || Usage.now().room !== Room.Enough) continue;
      indexes.build(index, count);
      hasBuilt = true;
    }
    return true;
  }

  private hasReadyIndex(): bool {
    for (let i = 0; i < this.terms.length; i++) {
      const index = this.indexes.find(this.terms[i].path);
      if (index && index.facts.isReady) return true;
    }
    return false;
  }

  /** Returns the candidates of the index that gets furthest past the rank `first`, if any does. */
  choose(first: i32): Candidates | null {
    let best: Candidates | null = null;
    for (let i = 0; i < this.terms.length && !areFew(best); i++) {
      const index = this.indexes.find(this.terms[i].path);
      if (!index) continue;
      index.refresh();
      if (!index.facts.isReady) continue;
      const candidates = new Candidates(index, this.terms[i].values, first);
      if (candidates.end > first && (!best || candidates.isBetterThan(best))) best = candidates;
    }
    return best;
  }

  /** Counts a wish for an index at the start of a query, which has these candidates or else scans. */
  wish(candidates: Candidates | null): void {
    const indexes = this.indexes;
    if (areFew(candidates) || indexes.size < LEAST_DOCUMENTS || !Usage.now().allowsAutomatic) return;
    for (let i = 0; i < this.terms.length && indexes.count(false) < MOST_OF_A_KIND; i++) {
      const path = this.terms[i].path;
      if (!indexes.find(path) && index_tally(indexes.key.handle, path.start, path.length, SCANS))
        indexes.define(path, Pin.None);
    }
  }
}
