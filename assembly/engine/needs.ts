// The members of its input whose absence a lax rule could take for null or text. They are no part of its program:
// only a call that names undefined members has the rule surveyed, by compiling it again.
// A dialect that notes nothing here, as suits one that fails on a missing field, has no such call refused.

import { Bytes } from "../abi/bytes";
import { INVALID_RULE } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
import { Writer } from "../abi/writer";
import { enforceDeadline, spend, spendBytes } from "../json/budget";
import { nextDot } from "../json/members";
import { scalarText } from "../json/print";
import { Name, ROOT, Selection, Selector, Use } from "../json/selection";
import { Type, Value } from "../json/value";
import { Compilation } from "./compilation";
import { Emitter } from "./emitter";
import { Patterns } from "./patterns";
import { Program } from "./program";
import { frontEndOf } from "./registry";

/**
 * The parent that stands in place of ROOT for a lookup in a value that the rule has read, such as an item. Only its names
 * are kept.
 */
export const ITEM = 0xffff;

const enum Flag {
  All = 1,
  AllOfItems = 2,
  CrossesArrays = 4,
}

/** The flags come before the selection. */
const HEADER_SIZE = 8;

/**
 * A compilation that a front end tells of each lookup that goes on without a missing member. A parent is ROOT, ITEM or from
 * `name`.
 */
export class Survey extends Compilation {
  /** Here `Whole` means that every member under the name is needed. */
  private names: Selector = new Selector();
  private flags: u64 = 0;

  /** Returns the job as a survey, or null in an ordinary compilation. */
  static of(job: Compilation): Survey | null {
    return job instanceof Survey ? (job as Survey) : null;
  }

  /** Returns the parent of the next name. The text must last until the rule is compiled. */
  name(parent: i32, text: Bytes): i32 {
    const slot = this.names.add(parent, text, Use.Within);
    return parent === ITEM ? ITEM : slot;
  }

  /** Notes a path of names with dots between them. It returns what `name` does for the last. */
  path(parent: i32, path: Bytes): i32 {
    const end = path.start + path.length;
    for (let start = path.start; start <= end && !this.names.readsAll;) {
      const stop = nextDot(start, end);
      parent = this.name(parent, Bytes.view(start, <i32>(stop - start)));
      start = stop + 1;
    }
    return parent;
  }

  /** Notes a name or path that is computed. */
  anyName(parent: i32): void {
    if (parent === ROOT) this.flags |= Flag.All;
    else if (parent === ITEM) this.flags |= Flag.AllOfItems;
    else this.names.useWhole(parent);
  }

  /** Notes that a path goes on into each object of an array, with no index. */
  crossArrays(): void {
    this.flags |= Flag.CrossesArrays;
  }

  finish(): Bytes {
    const out = new Writer();
    out.put<u64>(this.flags | (this.names.readsAll ? Flag.All : 0));
    out.append(this.names.finish());
    return out.bytes();
  }
}

/** Returns the bytes of the `Needs` of a lax program, given its source. They hold no address. */
export function surveyNeeds(program: Program, source: HostBytes): Bytes {
  const out = new Emitter(program.dialect, false, program.confidential, false);
  const survey = new Survey(out, new Patterns(!program.confidential, false), INVALID_RULE);
  // As in `compile`, the rule's size bounds the work, so the deadline is off.
  enforceDeadline(false);
  frontEndOf(program.dialect)(source, survey);
  enforceDeadline(true);
  return survey.finish();
}

function findStep(selection: Selection, parent: i32, step: Value): Name | null {
  const text = step.is(Type.String) ? step.bytes : scalarText(step);
  spendBytes(text.length);
  return selection.find(parent, text.start, text.length);
}

/** Whether the program reads, as a whole, something that holds the member. */
function readsHolderOf(program: Program, path: Value): bool {
  const selection = program.selection;
  if (!selection) return true;
  let parent = ROOT;
  for (let i = 0; i < path.length - 1; i++) {
    const name = findStep(selection, parent, path.item(i));
    if (!name || name.use !== Use.Within) return name !== null;
    parent = name.slot;
  }
  return false;
}

/** A finished survey, read in place: the members whose absence a lax rule could take for null or text. */
@unmanaged
export class Needs {
  private flags: u64 = 0;

  static in(bytes: Bytes): Needs {
    return changetype<Needs>(bytes.start);
  }

  private get names(): Selection {
    return changetype<Selection>(changetype<usize>(this) + HEADER_SIZE);
  }

  /** Whether the member at `path` is needed. `path` is an array of names and indexes that ends with a name. */
  include(path: Value, program: Program): bool {
    if (this.flags & Flag.All || this.reach(ROOT, path, 0)) return true;
    const ofItem =
      (this.flags & Flag.AllOfItems) !== 0 || findStep(this.names, ITEM, path.item(path.length - 1)) !== null;
    return ofItem && readsHolderOf(program, path);
  }

  private reach(parent: i32, path: Value, at: i32): bool {
    if (at === path.length) return true;
    spend(2);
    const step = path.item(at);
    const name = findStep(this.names, parent, step);
    if (name && (name.use === Use.Whole || this.reach(name.slot, path, at + 1))) return true;
    const crosses = (this.flags & Flag.CrossesArrays) !== 0 && step.isNumber && !path.item(at + 1).isNumber;
    return crosses && this.reach(parent, path, at + 1);
  }
}
