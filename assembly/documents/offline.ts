// Documents with no server, for client/documents/local/engine.ts, which opens and seals them itself.
// A result is a run of items, each after its length in four bytes, or -1 for none. A count takes the place of a length.

import { conceal } from "../abi/arena";
import { Bytes } from "../abi/bytes";
import { fail } from "../abi/call";
import { INVALID_QUERY } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
import { clock_now } from "../abi/imports/core";
import { Writer } from "../abi/writer";
import { renewBudget, resetBudget } from "../json/budget";
import { failToParse, parse } from "../json/parse";
import { leadsInto, Reader } from "../json/unread";
import { Value } from "../json/value";
import { Args } from "../redis/args";
import { readTotals } from "./aggregate";
import { parseDocument } from "./document";
import { Edit } from "./edit";
import { readSearch } from "./find";
import { readPath } from "./projection";
import { Scan } from "./scan";
import { equalityTerms, valuesAt } from "./terms";

/** A call's budget of time is for one document, so a batch is left unfinished long before that runs out. */
const MILLISECONDS = 4;
const HEAVY = 1 << 20;
const MOST_VALUES = 1000;

function putBytes(out: Writer, bytes: Bytes): void {
  out.put<i32>(bytes.length);
  out.append(bytes);
}

function putTexts(out: Writer, texts: Array<HostBytes | null>): void {
  for (let i = 0; i < texts.length; i++) {
    const text = texts[i];
    if (text) putBytes(out, text.read());
    else out.put<i32>(-1);
  }
}

function putValues(out: Writer, values: Bytes[] | null): void {
  out.put<i32>(values ? values.length : -1);
  for (let i = 0; values && i < values.length; i++) putBytes(out, values[i]);
}

/** A batch is read from `count [id document]...`. */
class Batch {
  done: i32 = 0;
  private count: i32;
  private first: i32;
  private ends: i64 = 0;

  constructor(args: Args) {
    const count = args.integer("the count");
    if (count > args.remaining >> 1) fail("the batch has fewer documents than it says");
    this.count = <i32>count;
    this.first = args.position;
    args.position += 2 * <i32>count;
  }

  get id(): HostBytes {
    return HostBytes.at(this.first + 2 * this.done);
  }

  get document(): HostBytes {
    return HostBytes.at(this.first + 2 * this.done + 1);
  }

  /** The first document is always taken, and a heavy one only as the first. */
  goesOn(): bool {
    if (this.done === this.count) return false;
    if (this.done) return this.document.length <= HEAVY && clock_now() < this.ends;
    this.ends = clock_now() + MILLISECONDS;
    return true;
  }

  showTo(scan: Scan): void {
    for (; this.goesOn(); this.done++) scan.visit(this.id, this.document, false);
  }
}

class Paths extends Reader {
  all: Value[] = [];

  reads(name: Value): bool {
    for (let i = 0; i < this.all.length; i++) if (leadsInto(this.all[i], name)) return true;
    return false;
  }
}

/** Takes `key path...`, and writes for each document and path its values, or none if they are too many to index. */
function putValuesOf(out: Writer, batch: Batch, args: Args): void {
  const key = args.next();
  const paths = new Paths();
  while (args.remaining) paths.all.push(readPath(args));
  for (; batch.goesOn(); batch.done++) {
    renewBudget();
    const document = parseDocument(batch.document, key, batch.id, paths);
    for (let i = 0; i < paths.all.length; i++) putValues(out, valuesAt(document, paths.all[i], MOST_VALUES));
  }
}

/** Starts with how many documents it got through. FIND and TOTAL take the arguments of their commands. */
function onBatch(out: Writer, action: Bytes, args: Args): void {
  const batch = new Batch(args);
  out.put<i32>(0);
  if (action.is("FIND")) {
    const search = readSearch(args);
    batch.showTo(search);
    putTexts(out, search.found);
  } else if (action.is("TOTAL")) {
    const totals = readTotals(args);
    batch.showTo(totals);
    out.put<i32>(totals.matches);
    out.put<i32>(totals.tally.numbers);
    putTexts(out, totals.figures());
  } else if (action.is("VALUES")) putValuesOf(out, batch, args);
  else fail("unknown action");
  store<i32>(out.addressOf(0), batch.done);
}

/** Writes each path of a query that is known to compile, and its values. */
function putTerms(out: Writer, source: HostBytes): void {
  const query = parse(source, <i32>source.length);
  if (!query) failToParse(INVALID_QUERY);
  const terms = equalityTerms(query as Value);
  for (let i = 0; i < terms.length; i++) {
    putBytes(out, terms[i].path.bytes);
    putValues(out, terms[i].values);
  }
}

/** Takes `key id change [document]`. With no document, the change is only checked. */
function putChanged(out: Writer, args: Args, hasOperators: bool): void {
  const key = args.next();
  const id = args.next();
  const edit = Edit.read(args.next(), hasOperators);
  putTexts(out, [args.remaining ? edit.apply(args.next(), key, id) : null]);
}

export function onDocuments(args: Args): Bytes {
  conceal();
  resetBudget();
  const action = args.next().head(16);
  const out = new Writer();
  if (action.is("TERMS")) putTerms(out, args.next());
  else if (action.is("PATCH") || action.is("UPDATE")) putChanged(out, args, action.is("UPDATE"));
  else onBatch(out, action, args);
  return out.bytes();
}
