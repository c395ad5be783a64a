import { sameBytes } from "../abi/bytes";
import { fail, failLimit } from "../abi/call";
import { spend } from "../json/budget";
import { isLive, nextDot } from "../json/members";
import { Type, Value } from "../json/value";
import { Args } from "../redis/args";

const MAX_PATHS = 256;
const MAX_PATH_SIZE = 1024;

export function readPath(args: Args): Value {
  const path = args.next().head(MAX_PATH_SIZE + 1);
  if (path.length > MAX_PATH_SIZE) failLimit(`a path is at most ${MAX_PATH_SIZE} bytes`);
  return Value.string(path);
}

/** Dotted paths as a tree. A path goes through an array to each object in it, as in MongoDB. */
export class Projection {
  private branches: Projection[] = [];
  /** Whether a path ends here. */
  private isEnd: bool = false;

  constructor(
    private name: usize = 0,
    private nameLength: i32 = 0,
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

  /** Whether a path starts with this name. */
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
        branch = new Projection(name, length);
        node.branches.push(branch);
      }
      node = branch;
    }
    node.isEnd = true;
  }

  /** Keeps only these paths, or else all but them. Null if nothing of the value is left. */
  apply(value: Value, keeps: bool): Value | null {
    if (this.isEnd) return keeps ? value : null;
    if (!value.isContainer) return keeps ? null : value;
    spend(value.length);
    const isArray = value.is(Type.Array);
    const result = isArray ? Value.array(value.length) : Value.object(value.length);
    for (let i = 0; i < value.length; i++) {
      const kept = isArray ? this.apply(value.item(i), keeps) : this.applyToMember(value, i, keeps);
      if (kept && isArray) result.push(kept);
      else if (kept) result.define(value.nameAt(i), kept);
    }
    return result;
  }

  private applyToMember(object: Value, index: i32, keeps: bool): Value | null {
    const name = object.nameAt(index);
    spend(1 + this.branches.length);
    const branch = this.branch(name.start, name.length);
    if (!branch) return keeps ? null : object.valueAt(index);
    return isLive(object, index) ? branch.apply(object.valueAt(index), keeps) : null;
  }
}
