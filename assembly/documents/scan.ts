// One bounded step through a collection, for the documents that match a query.

import { allocate, conceal } from "../abi/arena";
import { INVALID_QUERY } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
import { clock_now } from "../abi/imports/core";
import { index_count_lookup } from "../abi/imports/indexes";
import { Mark } from "../abi/mark";
import { OVERHEAD } from "../crypto/envelope";
import { openValue } from "../crypto/values";
import { compile, Goal } from "../engine/compile";
import { Dialect, Program } from "../engine/program";
import { programReads, run } from "../engine/run";
import { resetBudget } from "../json/budget";
import { Reader } from "../json/unread";
import { Type, Value } from "../json/value";
import { Args } from "../redis/args";
import { isLastCursor, scanFields } from "../redis/hash-walk";
import { Key, Kind, Mode } from "../redis/key";
import { DEFAULT_COUNT, readScanCount } from "../redis/scan-count";
import { Candidates } from "./candidates";
import { Cursor, rankOf } from "./cursor";
import { parseDocument } from "./document";
import { IndexList } from "./index-list";
import { Indexes } from "./indexes";
import { Planner } from "./planner";

/** A call also ends once it has had these for each document of its COUNT. */
const BYTES_EACH = 512;
const MICROSECONDS_EACH = 3;
/** HSCAN is asked for a few at a time, so that large documents or a slow query cannot overshoot by much. */
const LARGEST_BATCH = 64;
const BATCH_BYTES = 32 << 10;
/** A batch of more than this is not read at once: it gets steps of its own, of this much or of one document. */
const HEAVY = 1 << 20;

/** A query may hold secrets, so it is compiled as a confidential rule is, and not kept. */
export function compileSearch(query: HostBytes): Program {
  return compile(query, Dialect.Query, false, true, Goal.Run, INVALID_QUERY);
}

/** A scan takes one step through a collection, and passes each match to its subclass. */
export abstract class Scan extends Reader {
  protected cursor: Cursor;
  private key: HostBytes;
  private source: HostBytes;
  private query: Program;
  private count: i32 = 0;

  /** Reads `key cursor query`. */
  constructor(args: Args) {
    super();
    conceal();
    resetBudget();
    this.key = args.next();
    this.cursor = Cursor.read(args.next());
    const source = args.next();
    this.source = source;
    this.query = compileSearch(source);
  }

  /** Returns whether `take` looks into this member of a document. */
  protected abstract needs(name: Value): bool;

  /** Takes a document that matches. What it allocates, and the document, last until the call ends. */
  protected abstract take(id: HostBytes, plain: HostBytes, document: Value): void;

  reads(name: Value): bool {
    return this.needs(name) || programReads(this.query, name);
  }

  readCount(args: Args): void {
    this.count = readScanCount(args, this.count);
  }

  step(): void {
    const count = this.count ? this.count : DEFAULT_COUNT;
    const ends = clock_now() + max((count * MICROSECONDS_EACH) / 1000, 2);
    if (!this.stepByIndex(count, ends)) this.stepByScan(count, ends);
  }

  /** Returns false if no index can take this step. */
  private stepByIndex(count: i32, ends: i64): bool {
    const cursor = this.cursor;
    if (Key.open(this.key, Mode.Read) !== Kind.Hash) return false;
    const indexes = new Indexes(this.key, Key.length());
    if (cursor.isStart) IndexList.follow(indexes);
    const planner = Planner.of(indexes, this.source, cursor.isStart);
    if (!planner) return false;
    const isCurrent = planner.maintain(count);
    if (!cursor.suitsIndex) return false;
    if (!isCurrent) {
      cursor.moveToRank(cursor.rank);
      return true;
    }
    const candidates = planner.choose(cursor.rank);
    if (cursor.isStart) planner.wish(candidates);
    if (candidates) cursor.moveToRank(this.visitCandidates(candidates, count, ends));
    return candidates !== null;
  }

  /** Returns the rank under which all are done. */
  private visitCandidates(candidates: Candidates, count: i32, ends: i64): i32 {
    index_count_lookup();
    Key.open(this.key, Mode.Read);
    let bytes: i64 = 0;
    for (let i = 0; i < candidates.length; i++) {
      const rank = candidates.rankAt(i);
      const mayStop = i > 0 && rank !== candidates.rankAt(i - 1);
      if (mayStop && (i >= count || bytes > <i64>count * BYTES_EACH || clock_now() >= ends)) return rank;
      if (candidates.isRepeat(i)) continue;
      const mark = Mark.here();
      const stored = Key.field(candidates.idAt(i));
      const size = stored ? stored.length : 0;
      if (mayStop && size > HEAVY) return rank;
      bytes += size;
      if (stored) this.test(mark, candidates.idAt(i), stored, true, candidates, i);
      else candidates.review(i, null);
    }
    return candidates.end;
  }

  private stepByScan(count: i32, ends: i64): void {
    let seen = 0;
    let bytes: i64 = 1;
    let batch = 1;
    for (let asked = 0; asked < count && seen < count && bytes <= <i64>count * BYTES_EACH;) {
      batch = min(batch, count - asked);
      asked += batch;
      const leaves = scanFields(this.key, this.cursor.native, batch);
      const size = leaves.count >> 1;
      let weight: i64 = 0;
      for (let i = 0; i < size; i++) weight += leaves.at(2 * i + 2).length;
      // The next step starts with a batch of one, and the whole budget.
      if (weight > HEAVY && asked > 1) return;
      if (size && !this.visitAll(leaves.at(1), size, weight > HEAVY)) return;
      seen += size;
      bytes += weight - size * OVERHEAD;
      this.cursor.moveTo(leaves.at(0));
      if (weight > HEAVY || isLastCursor(leaves.at(0)) || clock_now() >= ends) return;
      batch = <i32>max<i64>(1, min<i64>(min(4 * batch, LARGEST_BATCH), (<i64>BATCH_BYTES * seen) / max<i64>(bytes, 1)));
    }
  }

  /** `first` starts a run of ids and values. It returns false if the step must end within it. */
  private visitAll(first: HostBytes, size: i32, isHeavy: bool): bool {
    const done = this.cursor.doneOf(first, size);
    let bytes: i64 = 0;
    for (let i = done; i < size; i++) {
      const stored = HostBytes.at(first.handle + 2 * i + 1);
      if (isHeavy) bytes += stored.length;
      if (bytes > HEAVY && i > done && this.cursor.stopAfter(first, i)) return false;
      const id = HostBytes.at(first.handle + 2 * i);
      if (!this.cursor.rank || rankOf(id) >= this.cursor.rank) this.visit(id, stored);
    }
    return true;
  }

  /** With no server, the caller has opened the document already. */
  visit(id: HostBytes, stored: HostBytes, isSealed: bool = true): void {
    this.test(Mark.here(), id, stored, isSealed, null, 0);
  }

  /** Tests a document, and may go back to `mark` unless it matches. If it came from `candidates`, `at` is its place there. */
  private test(
    mark: Mark,
    id: HostBytes,
    stored: HostBytes,
    isSealed: bool,
    candidates: Candidates | null,
    at: i32,
  ): void {
    const start = allocate(0);
    const plain = isSealed ? openValue(stored, this.key, id) : stored;
    const document = parseDocument(plain, this.key, id, this);
    if (run(this.query, document).is(Type.True)) {
      this.take(id, plain, document);
      return;
    }
    if (candidates) candidates.review(at, document);
    if (this.query.letsGoOf(start)) mark.release();
  }
}
