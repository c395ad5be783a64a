// Reads an update, {"$operator": {"path": operand}}, into a checked list of changes. No error quotes a path or a value.

import { conceal } from "../abi/arena";
import { failLimit } from "../abi/call";
import { byteOffset, INVALID_UPDATE } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
import { MAX_RULE_SIZE } from "../engine/compile";
import { Filter, Filters } from "../engine/dialects/query/filters";
import { firstOperator, isOperator, isWellKnown } from "../engine/dialects/query/names";
import { checkInputSize } from "../engine/run";
import { spend, spendBytes } from "../json/budget";
import { nextDot } from "../json/members";
import { failToParse, MAX_DEPTH, parse } from "../json/parse";
import { origin } from "../json/tokens";
import { Type, Value } from "../json/value";
import { checkPathSize } from "./projection";

const MAX_CHANGES = 10_000;
const DOT: u32 = 0x2e;

/** An action is what an operator of an update does. */
export const enum Action {
  Set,
  Unset,
  Increase,
  Push,
  AddToSet,
  Pull,
}

/** The operators' names, in the order of `Action`. */
const OPERATORS: StaticArray<string> = ["$set", "$unset", "$inc", "$push", "$addToSet", "$pull"];

/** A change is one operator of an update, applied to one path. */
export class Change {
  /** The condition of a `$pull` with an object. */
  filter: Filter | null = null;

  constructor(
    public action: Action,
    public path: Value,
    /** For `$push` and `$addToSet`, this is an array of the items. */
    public operand: Value,
    /** The offset of the path, in the update's text. */
    public offset: i32,
  ) {}

  get operator(): string {
    return OPERATORS[this.action];
  }

  /** Returns whether it makes what is missing. */
  get creates(): bool {
    return this.action !== Action.Unset && this.action !== Action.Pull;
  }

  refuse(why: string): void {
    INVALID_UPDATE.failAt(byteOffset(this.offset), `${this.operator} ${why}`);
  }
}

function offsetOf(name: Value): i32 {
  return <i32>(name.start - origin) - 1;
}

function rejectName(name: Value, why: string): void {
  INVALID_UPDATE.failAt(byteOffset(offsetOf(name)), `${why}${isWellKnown(name) ? `, not ${name.bytes.quoted()}` : ""}`);
}

function actionCalled(name: Value): Action {
  for (let i = 0; i < OPERATORS.length; i++) if (name.bytes.spells(OPERATORS[i])) return i;
  if (!isOperator(name)) rejectName(name, "an update has only operators, such as $set; CRYPTO.HPATCH merges members");
  rejectName(name, "the operators are $set, $unset, $inc, $push, $addToSet and $pull");
  return unreachable();
}

/** Returns how many names the change's path has. */
function checkPath(change: Change): i32 {
  const path = change.path;
  checkPathSize(path.length);
  const end = path.start + path.length;
  let names = 0;
  for (let name = path.start; name <= end; name = nextDot(name, end) + 1) {
    spend(1);
    if (nextDot(name, end) === name) change.refuse("has a path with an empty name");
    if (load<u8>(name) === 0x24)
      change.refuse("has a name that starts with $; the positional operators $, $[] and $[id] are not supported");
    names++;
  }
  return names;
}

function itemsToAdd(change: Change): Value {
  const operand = change.operand;
  if (!firstOperator(operand)) {
    const items = Value.array(1);
    items.push(operand);
    return items;
  }
  for (let name = operand.first; name.address < operand.next.address; name = name.next.next)
    if (!name.bytes.spells("$each")) rejectName(name, `${change.operator} takes a value, or $each alone`);
  if (operand.length > 1 || !operand.first.next.is(Type.Array)) change.refuse("needs one array after $each");
  return operand.first.next;
}

function depthOf(value: Value): i32 {
  if (!value.isContainer) return 0;
  spend(1 + value.length);
  let deepest = 0;
  if (value.hasTable) for (let i = 0; i < value.length; i++) deepest = max(deepest, depthOf(value.item(i)));
  else
    for (let node = value.first; node.address < value.next.address; node = node.next)
      deepest = max(deepest, depthOf(node));
  return 1 + deepest;
}

function readChange(action: Action, path: Value): Change {
  const change = new Change(action, path, path.next, offsetOf(path));
  const names = checkPath(change);
  if (action === Action.Increase && !change.operand.isNumber) change.refuse("takes a number");
  if (action === Action.Push || action === Action.AddToSet) change.operand = itemsToAdd(change);
  if (change.creates && names + depthOf(change.operand) > MAX_DEPTH)
    failLimit(`the update would nest a document deeper than ${MAX_DEPTH} levels`);
  return change;
}

/** Counts the bytes that two paths start with alike. */
function sharedLength(left: Value, right: Value): i32 {
  const most = min(left.length, right.length);
  let at = 0;
  while (at + 8 <= most && load<u64>(left.start + at) === load<u64>(right.start + at)) at += 8;
  while (at < most && load<u8>(left.start + at) === load<u8>(right.start + at)) at++;
  spendBytes(at);
  return at;
}

/** The end of a path comes first, and then the end of a name. */
function rankAt(path: Value, at: i32): i32 {
  if (at === path.length) return 0;
  return <u32>load<u8>(path.start + at) === DOT ? 1 : 2 + load<u8>(path.start + at);
}

function byPath(left: Change, right: Change): i32 {
  const at = sharedLength(left.path, right.path);
  return rankAt(left.path, at) - rankAt(right.path, at);
}

function checkConflicts(sorted: Change[]): void {
  for (let i = 1; i < sorted.length; i++) {
    const outer = sorted[i - 1];
    const path = sorted[i].path;
    if (sharedLength(outer.path, path) === outer.path.length && rankAt(path, outer.path.length) <= 1)
      sorted[i].refuse(`has a path that conflicts with that of ${outer.operator} at byte offset ${outer.offset}`);
  }
}

function compileFilters(changes: Change[], size: i64): void {
  let filters: Filters | null = null;
  for (let i = 0; i < changes.length; i++) {
    const change = changes[i];
    if (change.action !== Action.Pull || !change.operand.is(Type.Object)) continue;
    if (size > MAX_RULE_SIZE) failLimit("an update with a condition in $pull is at most 1 MiB");
    if (!filters) filters = new Filters(INVALID_UPDATE);
    change.filter = filters.add(change.operand);
  }
  if (filters) filters.finish();
}

/** Returns an update's changes. They are sorted, so those under one name are neighbours. No path is within another. */
export function parseUpdate(source: HostBytes): Change[] {
  conceal();
  checkInputSize(source.length);
  const parsed = parse(source, <i32>source.length, true);
  if (!parsed) failToParse(INVALID_UPDATE);
  const update = parsed as Value;
  if (!update.is(Type.Object) || !update.length)
    INVALID_UPDATE.failBecause("it must be an object with an operator, such as $set");
  const changes: Change[] = [];
  for (let name = update.first; name.address < update.next.address; name = name.next.next) {
    spend(16);
    const action = actionCalled(name);
    const paths = name.next;
    if (!paths.is(Type.Object))
      INVALID_UPDATE.failAt(byteOffset(offsetOf(name)), `${OPERATORS[action]} takes an object of paths`);
    if (changes.length + paths.length > MAX_CHANGES) failLimit(`an update has at most ${MAX_CHANGES} paths`);
    for (let path = paths.first; path.address < paths.next.address; path = path.next.next)
      changes.push(readChange(action, path));
  }
  changes.sort(byPath);
  checkConflicts(changes);
  compileFilters(changes, source.length);
  return changes;
}
