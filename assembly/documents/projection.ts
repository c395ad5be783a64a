// Cuts a document down as FIELDS and EXCLUDE ask. client/documents/paths.ts cuts a document in the same way.

import { sameBytes } from "../abi/bytes";
import { fail, failLimit } from "../abi/call";
import { spend } from "../json/budget";
import { asIndex, isLive, nextDot } from "../json/members";
import { Type, Value } from "../json/value";
import { Args } from "../redis/args";

const MAX_PATHS = 256;
const MAX_PATH_SIZE = 1024;

export function checkPathSize(size: i32): void {
  if (size > MAX_PATH_SIZE) failLimit(`a path is at most ${MAX_PATH_SIZE} bytes`);
}

export function readPath(args: Args): Value {
  const path = args.next().head(MAX_PATH_SIZE + 1);
  checkPathSize(path.length);
  return Value.string(path);
}

/** A projection holds dotted paths as a tree. In an array, a name is that member of each object and, if it is a number, that item. */
export class Projection {
  private branches: Projection[] = [];
  /** Whether a path ends here. */
  isEnd: bool = false;
  private hasIndexes: bool = false;
  /** Whether a branch is no index, and so is meant for every item. */
  hasNames: bool = false;
  private onlyNames: Projection | null = null;

  constructor(
    private name: usize = 0,
    private nameLength: i32 = 0,
    private index: i32 = -1,
  ) {}

  /** Reads `n path...`. */
  static read(args: Args, keyword: string): Projection {
    const count = args.integer(keyword);
    if (count > MAX_PATHS) failLimit(`${keyword} takes at most ${MAX_PATHS} paths`);
    if (count > args.remaining) fail(`${keyword} has fewer paths than it says`);
    const root = new Projection();
    for (let i = 0; i < count; i++) root.add(readPath(args));
    return root;
  }

  private branch(name: usize, length: i32): Projection | null {
    for (let i = 0; i < this.branches.length; i++) {
      const branch = this.branches[i];
      if (branch.nameLength === length && sameBytes(branch.name, name, length)) return branch;
    }
    return null;
  }

  /** Returns whether a path starts with this name. */
  enters(name: Value): bool {
    return this.branch(name.start, name.length) !== null;
  }

  private add(path: Value): void {
    const end = path.start + path.length;
    let node: Projection = this;
    for (let name = path.start; name <= end; name = nextDot(name, end) + 1) {
      const length = <i32>(nextDot(name, end) - name);
      spend(1 + node.branches.length);
      let branch = node.branch(name, length);
      if (!branch) {
        branch = new Projection(name, length, asIndex(name, length));
        node.branches.push(branch);
        if (branch.index < 0) node.hasNames = true;
        else node.hasIndexes = true;
      }
      node = branch;
    }
    node.isEnd = true;
  }

  inMember(name: Value): Projection | null {
    spend(1 + this.branches.length);
    return this.branch(name.start, name.length);
  }

  /** Returns the paths that start with this index, without it. */
  atIndex(index: i32): Projection | null {
    if (!this.hasIndexes) return null;
    spend(this.branches.length);
    for (let i = 0; i < this.branches.length; i++) if (this.branches[i].index === index) return this.branches[i];
    return null;
  }

  /** Returns the paths for an item, given what `atIndex` has for it. Only in an object can a number be a name too. */
  inItem(item: Value, own: Projection | null): Projection {
    const shared = this.hasIndexes && !item.is(Type.Object) ? this.withoutIndexes() : this;
    return own ? own.joinedWith(shared) : shared;
  }

  private withoutIndexes(): Projection {
    if (this.onlyNames) return this.onlyNames as Projection;
    spend(8 + this.branches.length);
    const names = new Projection();
    names.hasNames = this.hasNames;
    names.branches = this.branches.filter((branch: Projection) => branch.index < 0);
    this.onlyNames = names;
    return names;
  }

  /** Returns the paths of both. */
  private joinedWith(other: Projection): Projection {
    if (this.isEnd) return this;
    spend(8 + this.branches.length);
    const both = new Projection(this.name, this.nameLength, this.index);
    both.branches = this.branches.slice();
    both.isEnd = other.isEnd;
    both.hasIndexes = this.hasIndexes || other.hasIndexes;
    both.hasNames = this.hasNames || other.hasNames;
    for (let i = 0; i < other.branches.length; i++) {
      const theirs = other.branches[i];
      spend(1 + this.branches.length);
      const ours = this.branch(theirs.name, theirs.nameLength);
      if (ours) both.branches[this.branches.indexOf(ours)] = ours.joinedWith(theirs);
      else both.branches.push(theirs);
    }
    return both;
  }
}

function cutItem(item: Value, index: i32, kept: Projection | null, dropped: Projection | null): Value | null {
  const own: Projection | null = kept ? kept.atIndex(index) : null;
  const rest = cut(
    item,
    kept ? kept.inItem(item, own) : null,
    dropped ? dropped.inItem(item, dropped.atIndex(index)) : null,
  );
  // Where only other items were asked for, this one leaves no empty shell.
  return rest && kept && !own && !kept.hasNames && !rest.length ? null : rest;
}

function cutMember(object: Value, index: i32, kept: Projection | null, dropped: Projection | null): Value | null {
  const name = object.nameAt(index);
  const keptBelow: Projection | null = kept ? kept.inMember(name) : null;
  if (kept && !keptBelow) return null;
  const droppedBelow: Projection | null = dropped ? dropped.inMember(name) : null;
  if ((keptBelow || droppedBelow) && !isLive(object, index)) return null;
  return cut(object.valueAt(index), keptBelow, droppedBelow);
}

/** Applies both at once, so that each index counts in the stored array. It returns null if nothing of the value is left. */
function cut(value: Value, fields: Projection | null, dropped: Projection | null): Value | null {
  if (dropped && dropped.isEnd) return null;
  const kept: Projection | null = fields && !fields.isEnd ? fields : null;
  if (!kept && !dropped) return value;
  if (!value.isContainer) return kept ? null : value;
  spend(value.length);
  const isArray = value.is(Type.Array);
  const result = isArray ? Value.array(value.length) : Value.object(value.length);
  for (let i = 0; i < value.length; i++) {
    const rest = isArray ? cutItem(value.item(i), i, kept, dropped) : cutMember(value, i, kept, dropped);
    if (rest && isArray) result.push(rest);
    else if (rest) result.define(value.nameAt(i), rest);
  }
  return result;
}

/** Returns what `fields` and `excluded` leave of a document. With neither, that is the document itself. */
export function project(document: Value, fields: Projection | null, excluded: Projection | null): Value {
  const rest = cut(document, fields, excluded);
  return rest ? rest : Value.object(0);
}
