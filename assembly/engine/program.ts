// A compiled rule: a header, the nodes in prefix order, the text of its strings, then the selection of the input that
// it reads. It holds no address, so it is cached, and sealed, as plain bytes.

import { allocate } from "../abi/arena";
import { Bytes } from "../abi/bytes";
import { settle } from "../json/members";
import { Selection } from "../json/selection";
import { NODE_SIZE, Type, Value } from "../json/value";

/** The language that a rule is written in. It is stored in rules, so the numbers are part of the format. */
export const enum Dialect {
  /** This appears only in options, and means that the rule's first character decides. */
  Unstated = 0,
  List = 1,
  JsonLogic = 2,
  Query = 3,
  Cel = 4,
  JsonLogicJs = 5,
  Policy = 6,
}

const WORTH_RELEASING: usize = 4096;

function isData(node: Value): bool {
  return node.is(Type.Array) || node.is(Type.Object);
}

/** The header, which is as large as a node. */
@unmanaged
export class Program {
  size: i32 = 0;
  /** The offset of its selection, or 0 if it may read all of its input. */
  selectionOffset: i32 = 0;
  lastSlot: u16 = 0;
  dialect: u8 = 0;
  strict: bool = false;
  confidential: bool = false;
  /** Whether an input that is not an object is refused. */
  needsObject: bool = false;
  private isSettled: bool = false;

  @inline
  static in(bytes: Bytes): Program {
    return changetype<Program>(bytes.start);
  }

  @inline
  get root(): Value {
    return changetype<Value>(changetype<usize>(this) + NODE_SIZE);
  }

  @inline
  get selection(): Selection | null {
    return changetype<Selection | null>(this.selectionOffset ? changetype<usize>(this) + this.selectionOffset : 0);
  }

  /** Whether its numbers are JavaScript's. */
  @inline
  get hasOnlyDoubles(): bool {
    return this.dialect === <u8>Dialect.JsonLogicJs;
  }

  /** Its bytes, which are good only until it is evaluated, which writes the addresses of tables into it. */
  get bytes(): Bytes {
    return Bytes.view(changetype<usize>(this), this.size);
  }

  /** Makes its tables straight after it, so that evaluating it never changes it. Returns their end, within twice its size. */
  settle(): usize {
    let free = (changetype<usize>(this) + this.size + 3) & ~3;
    const end = this.root.next.address;
    for (let node = this.root; node.address < end; node = node.first) if (isData(node)) free = settle(node, free);
    this.isSettled = true;
    return free;
  }

  /**
   * Whether enough has been allocated since `start` to be worth releasing, which a loop asks after an evaluation. If so the
   * caller must release it, and the program has let go of the tables that lie there.
   */
  letsGoOf(start: usize): bool {
    if (this.isSettled) return true;
    if (allocate(0) - start < <usize>this.size + WORTH_RELEASING) return false;
    const end = this.root.next.address;
    for (let node = this.root; node.address < end; node = node.first) if (isData(node)) node.forgetTable();
    return true;
  }

  holds(value: Value): bool {
    return value.address - changetype<usize>(this) < <usize>this.size;
  }
}
