// MongoDB's update operators. The document is left as it is, and the result shares what did not change.

import { Bytes, isDigit, sameBytes } from "../abi/bytes";
import { failLimit } from "../abi/call";
import { INVALID_UPDATE } from "../abi/errors";
import { sumOverflows } from "../abi/numbers";
import { spend } from "../json/budget";
import { equal } from "../json/compare";
import { includes } from "../json/includes";
import { asIndex, child, isLive, member, nextDot } from "../json/members";
import { Type, Value } from "../json/value";
import { Action, Change } from "./changes";

/** One update may put this many nulls between the ends of arrays and its indexes. */
const MAX_PADDING = 10_000;

function increased(old: Value, change: Change): Value {
  const amount = change.operand;
  if (!old.isNumber) change.refuse("found a value that is not a number");
  if (old.is(Type.Integer) && amount.is(Type.Integer)) {
    if (sumOverflows(old.asInteger, amount.asInteger)) change.refuse("would overflow a 64-bit integer");
    return Value.integer(old.asInteger + amount.asInteger);
  }
  const sum = old.asFloat + amount.asFloat;
  if (!isFinite(sum)) change.refuse("would overflow a double");
  return Value.float(sum);
}

function isPulled(item: Value, change: Change): bool {
  const filter = change.filter;
  return filter ? filter.passes(item) : equal(item, change.operand);
}

function changedItems(old: Value, change: Change): Value {
  if (!old.is(Type.Array)) change.refuse("found a value that is not an array");
  const pulls = change.action === Action.Pull;
  const added = pulls ? 0 : change.operand.length;
  spend(old.length + added);
  const result = Value.array(old.length + added);
  for (let i = 0; i < old.length; i++) if (!pulls || !isPulled(old.item(i), change)) result.push(old.item(i));
  for (let i = 0; i < added; i++) {
    const item = change.operand.item(i);
    if (change.action === Action.Push || !includes(result, item)) result.push(item);
  }
  return result;
}

/** Null stands for no value, before and after. */
function changed(old: Value | null, change: Change): Value | null {
  if (change.action === Action.Set) return change.operand;
  if (change.action === Action.Unset || (!old && !change.creates)) return null;
  if (change.action === Action.Increase) return old ? increased(old, change) : increased(Value.integer(0), change);
  return changedItems(old ? old : Value.array(0), change);
}

/** Returns -1 if the name is no index. One too long for `asIndex` is past any array's end. */
function indexNamed(name: Value): i32 {
  if (name.length <= 9 || load<u8>(name.start) === 0x30) return asIndex(name.start, name.length);
  for (let i = 0; i < name.length; i++) if (!isDigit(load<u8>(name.start + i))) return -1;
  return 1_000_000_000;
}

/** An updater applies changes to a document. Its methods take the changes from `from` up to `to`, whose paths are alike before byte `at`. */
class Updater {
  private padding: i32 = 0;
  /** Stands for a member to remove, by its address. */
  private gone: Value = Value.integer(0);

  constructor(private changes: Change[]) {}

  apply(old: Value | null, from: i32, to: i32, at: i32): Value | null {
    if (at > this.changes[from].path.length) return changed(old, this.changes[from]);
    if (old && !old.isContainer) {
      this.refuseAny(from, to, "has a path through a value that is no object or array");
      return old;
    }
    spend(4 * (to - from));
    const edits = Value.object(to - from);
    for (let first = from, last = from; first < to; first = last) {
      const name = this.nameAt(first, at);
      while (last < to && this.hasName(last, at, name)) last++;
      if (old && old.is(Type.Array) && indexNamed(name) < 0) {
        this.refuseAny(first, last, "has a path through an array, which needs an index there");
        continue;
      }
      const before: Value | null = old ? child(old, name.start, name.length) : null;
      const after = this.apply(before, first, last, at + name.length + 1);
      if (after !== before) edits.define(name, after ? after : this.gone);
    }
    if (!edits.length) return old;
    if (!old) return edits;
    return old.is(Type.Array) ? this.withItems(old, edits) : this.withMembers(old, edits);
  }

  private nameAt(index: i32, at: i32): Value {
    const path = this.changes[index].path;
    const start = path.start + at;
    return Value.string(Bytes.view(start, <i32>(nextDot(start, path.start + path.length) - start)));
  }

  private hasName(index: i32, at: i32, name: Value): bool {
    const path = this.changes[index].path;
    const start = path.start + at;
    return (
      nextDot(start, path.start + path.length) === start + name.length && sameBytes(start, name.start, name.length)
    );
  }

  /** Where a path cannot go on, only `$unset` has nothing to complain of. */
  private refuseAny(from: i32, to: i32, why: string): void {
    for (let i = from; i < to; i++) if (this.changes[i].action !== Action.Unset) this.changes[i].refuse(why);
  }

  /** Members keep their places, and new ones follow. */
  private withMembers(old: Value, edits: Value): Value {
    spend(old.length);
    const result = Value.object(old.length + edits.length);
    for (let i = 0; i < old.length; i++) {
      const edit = member(edits, old.nameAt(i));
      if (!edit) result.define(old.nameAt(i), old.valueAt(i));
      else if (edit !== this.gone && isLive(old, i)) result.define(old.nameAt(i), edit);
    }
    for (let i = 0; i < edits.length; i++)
      if (!member(old, edits.nameAt(i))) result.define(edits.nameAt(i), edits.valueAt(i));
    return result;
  }

  /** Items keep their indexes, so a removed one becomes null. */
  private withItems(old: Value, edits: Value): Value {
    let length = old.length;
    let appended = 0;
    for (let i = 0; i < edits.length; i++) {
      const index = indexNamed(edits.nameAt(i));
      if (index >= old.length) appended++;
      length = max(length, index + 1);
    }
    this.padding += length - old.length - appended;
    if (this.padding > MAX_PADDING) failLimit(`an update's indexes may pad arrays with at most ${MAX_PADDING} nulls`);
    spend(length);
    const result = Value.array(length);
    for (let i = 0; i < length; i++) result.push(i < old.length ? old.item(i) : Value.null);
    for (let i = 0; i < edits.length; i++) {
      const edit = edits.valueAt(i);
      store<Value>(result.table + 4 * indexNamed(edits.nameAt(i)), edit === this.gone ? Value.null : edit);
    }
    return result;
  }
}

export function applyUpdate(document: Value, changes: Change[]): Value {
  if (!document.is(Type.Object)) INVALID_UPDATE.failBecause("the document is not an object");
  return changes.length ? (new Updater(changes).apply(document, 0, changes.length, 0) as Value) : document;
}
