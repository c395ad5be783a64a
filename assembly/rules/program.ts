// A compiled rule: a header, the nodes in prefix order, then the text of its strings. It holds no
// address, so it is cached, and sealed, as plain bytes.

import { allocate } from "../abi/arena";
import { Bytes } from "../abi/bytes";
import { Writer } from "../abi/writer";
import { NODE_SIZE, Type, Value } from "../json/value";
import { Op } from "./ops";

/** Stored in rules: the numbers are part of the format. */
export const enum Dialect {
  /** Only in options: the rule's first character decides. */
  Unstated = 0,
  List = 1,
  JsonLogic = 2,
  Query = 3,
}

export const LAST_DIALECT = Dialect.Query;

const WORTH_RELEASING: usize = 4096;

@unmanaged
export class Program {
  dialect: Dialect = Dialect.Unstated;
  size: i32 = 0;
  strict: bool = false;
  confidential: bool = false;

  @inline
  static in(bytes: Bytes): Program {
    return changetype<Program>(bytes.start);
  }

  @inline
  get root(): Value {
    return changetype<Value>(changetype<usize>(this) + NODE_SIZE);
  }

  /** Only until it is evaluated, which writes the addresses of tables into it. */
  get bytes(): Bytes {
    return Bytes.view(changetype<usize>(this), this.size);
  }

  /**
   * For a loop, after an evaluation: whether enough has been allocated since `start` to be worth releasing. If so the
   * caller must release it, and the program has let go of the tables that lie there.
   */
  letsGoOf(start: usize): bool {
    if (allocate(0) - start < <usize>this.size + WORTH_RELEASING) return false;
    const end = this.root.next.address;
    for (let node = this.root; node.address < end; node = node.first) if (node.isContainer) node.forgetTable();
    return true;
  }

  holds(value: Value): bool {
    return value.address - changetype<usize>(this) < <usize>this.size;
  }
}

/** Builds a program. Nodes are known by their offsets, as the buffer moves when it grows. */
export class Emitter {
  private out: Writer = new Writer(1020);
  private strings: Writer = new Writer(252);

  constructor() {
    this.add(Type.Null, 0);
  }

  private nodeAt(offset: i32): Value {
    return changetype<Value>(this.out.addressOf(offset));
  }

  private add(type: Type, length: i32): Value {
    const address = this.out.reserve(<i32>NODE_SIZE);
    memory.fill(address, 0, NODE_SIZE);
    return Value.at(address, type, length);
  }

  /** The arguments follow, and then `end`. */
  begin(op: Op, count: i32): i32 {
    this.add(Type.Call, count).op = <u8>op;
    return this.out.length - <i32>NODE_SIZE;
  }

  end(call: i32): void {
    this.nodeAt(call).close(this.out.addressOf(this.out.length));
  }

  /** Copies a scalar, or a flat container with all that it holds. */
  literal(value: Value): void {
    const last = value.next.address;
    for (let address = value.address; address < last; address += NODE_SIZE) {
      const source = changetype<Value>(address);
      const node = this.add(source.type, source.length);
      if (source.isContainer) node.close(node.address + source.next.address - address);
      else if (source.isNumber) node.asInteger = source.asInteger;
      else if (source.is(Type.String)) {
        // Right once `finish` has added the size of the nodes.
        node.start = this.out.addressOf(this.strings.length);
        this.strings.copy(source.start, source.length);
      }
    }
  }

  /** A call with one literal argument. */
  unary(op: Op, argument: Value): void {
    const call = this.begin(op, 1);
    this.literal(argument);
    this.end(call);
  }

  finish(dialect: Dialect, strict: bool, confidential: bool): Program {
    const nodesSize = this.out.length;
    this.out.append(this.strings.bytes());
    for (let offset = <i32>NODE_SIZE; offset < nodesSize; offset += <i32>NODE_SIZE) {
      const node = this.nodeAt(offset);
      if (node.is(Type.String)) node.start += nodesSize;
    }
    const program = Program.in(this.out.bytes());
    program.dialect = dialect;
    program.size = this.out.length;
    program.strict = strict;
    program.confidential = confidential;
    return program;
  }
}
