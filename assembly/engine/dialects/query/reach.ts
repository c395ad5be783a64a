// What a dotted path means in a query or a total. client/documents/paths.ts has the same walk, for sorts and joins.

import { parseInteger } from "../../../abi/numbers";
import { Writer } from "../../../abi/writer";
import { spend } from "../../../json/budget";
import { child, nextDot } from "../../../json/members";
import { Type, Value } from "../../../json/value";

/** What a path leads to. */
@unmanaged
export class Reached {
  private found: Writer = new Writer(8);
  /** Whether some branch ended at a missing field, which counts as null. */
  hasGap: bool = false;

  /** Follows a path in a document. Only an object has fields. */
  static in(document: Value, path: Value): Reached {
    const reached = new Reached();
    reached.walk(document.is(Type.Object) ? document : Value.null, path.start, path.start + path.length);
    return reached;
  }

  /** Follows a path as `in` does, but an array's fields are its indexes. */
  static inItem(item: Value, path: Value): Reached {
    const reached = new Reached();
    const end = path.start + path.length;
    const stop = nextDot(path.start, end);
    spend(2 + <i32>((stop - path.start) >> 3));
    const next = child(item, path.start, <i32>(stop - path.start));
    if (next) reached.walk(next, stop + 1, end);
    else reached.hasGap = true;
    return reached;
  }

  static only(value: Value): Reached {
    const reached = new Reached();
    reached.found.put<Value>(value);
    return reached;
  }

  /** `name` is past `end` when the path is used up. */
  walk(value: Value, name: usize, end: usize): void {
    if (name > end) {
      this.found.put<Value>(value);
      return;
    }
    const stop = nextDot(name, end);
    spend(2 + <i32>((stop - name) >> 3));
    const next = child(value, name, <i32>(stop - name));
    if (next) this.walk(next, stop + 1, end);
    if (!value.is(Type.Array)) {
      if (!next) this.hasGap = true;
      return;
    }
    spend(value.length);
    const hadGap = this.hasGap;
    for (let i = 0; i < value.length; i++) if (value.item(i).is(Type.Object)) this.walk(value.item(i), name, end);
    // Where the name is an index, only its own item counts as missing or not.
    if (next) this.hasGap = hadGap;
    else if (parseInteger(name, <i32>(stop - name))) this.hasGap = true;
  }

  get values(): Value {
    const array = Value.array(0);
    array.table = this.found.addressOf(0);
    array.length = this.found.length / 4;
    return array;
  }
}
