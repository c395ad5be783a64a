// Builds a program. Nodes are known by their offsets, as the buffer moves when it grows. Until `finish`, a string's
// bytes stay where they were given, and its node keeps their address.

import { Bytes } from "../abi/bytes";
import { Writer } from "../abi/writer";
import { renewBudget } from "../json/budget";
import { hashItems, hashTableSize } from "../json/includes";
import { Selector } from "../json/selection";
import { NODE_SIZE, Type, Value } from "../json/value";
import { Context, Scope } from "./context";
import { Call, Operation, perform, Shortcut } from "./evaluate";
import { Dialect, Program } from "./program";
import { Label, traceConstant, traceField, traceOperation } from "./trace";

const SIZE = <i32>NODE_SIZE;
/** A shorter list is scanned. */
const WORTH_HASHING = 8;
/** A shortcut compares strings without counting steps. */
const MAX_SHORT_STRING = 64;
/** These keep folding a small part of compiling. */
const MAX_FOLDS = 1024;
const MAX_FOLDED_ARGUMENTS = 16;
const MAX_FOLDED_TEXT = 256;

/** Returns the address of a string's bytes as they were given, or 0 for a string of zeros. */
function sourceOf(string: Value): usize {
  return load<usize>(string.address, 12);
}

/** The buffer to which a front end adds a program's nodes, one after another. */
export class Emitter {
  /** What the program reads of its input. A front end must tell it all, or set `readsAll`. */
  input: Selector = new Selector();
  private out: Writer = new Writer(1020);
  private folds: i32 = 0;

  constructor(
    dialect: Dialect,
    strict: bool,
    confidential: bool,
    /** Whether the program is for EXPLAIN, so that it records what it does, and takes no shortcut. */
    public explains: bool,
  ) {
    this.add(Type.Null, 0);
    this.program.dialect = <u8>dialect;
    this.program.strict = strict;
    this.program.confidential = confidential;
  }

  /** The program so far. Like what `nodeAt` returns, it is good until something is added. */
  get program(): Program {
    return changetype<Program>(this.out.addressOf(0));
  }

  /** Returns the offset of the next node. */
  get here(): i32 {
    return this.out.length;
  }

  nodeAt(offset: i32): Value {
    return changetype<Value>(this.out.addressOf(offset));
  }

  private add(type: Type, length: i32): Value {
    const address = this.out.reserve(SIZE);
    store<u64>(address, 0, 8);
    return Value.at(address, type, length);
  }

  /** Opens a call that EXPLAIN does not show. Its `count` arguments follow, and then `end`. */
  begin(operation: Operation, op: i32, count: i32): i32 {
    const call = this.add(Type.Call, count);
    call.op = <u8>op;
    Call.of(call).operation = <u16>operation.index;
    return this.here - SIZE;
  }

  /** Closes the node that was opened at this offset. For 0, it does nothing. */
  end(call: i32): void {
    if (call) this.nodeAt(call).close(this.out.addressOf(this.here));
  }

  /** Has EXPLAIN show the one expression that follows, with those within it. `end` comes after that. */
  show(label: Bytes, kind: Label = Label.Operator): i32 {
    if (!this.explains) return 0;
    const shown = this.begin(traceOperation, kind, 2);
    this.literal(Value.string(label));
    return shown;
  }

  /** Copies a scalar, or a flat container with all that it holds, for a call to use as it is. */
  literal(value: Value): void {
    const last = value.next.address;
    for (let address = value.address; address < last; address += NODE_SIZE) {
      const source = changetype<Value>(address);
      const node = this.add(source.type, source.length);
      if (source.isContainer) node.close(node.address + source.next.address - address);
      else if (source.hasBytes) store<usize>(node.address, source.start, 12);
      else v128.store(node.address, v128.load(address));
    }
  }

  /** Adds a literal as an expression, which EXPLAIN shows. */
  constant(value: Value): void {
    const shown = this.explains ? this.begin(traceConstant, 0, 1) : 0;
    this.literal(value);
    this.end(shown);
  }

  /** Adds a call that looks up the name or path that is its one argument, unless `slot` is filled. */
  field(operation: Operation, op: i32, name: Value, slot: i32): void {
    const shown = this.explains ? this.begin(traceField, 0, 1) : 0;
    const call = this.begin(operation, op, 1);
    Call.of(this.nodeAt(call)).slot = <u16>slot;
    this.literal(name);
    this.end(call);
    this.end(shown);
  }

  /** Returns the slot that an ended call's first argument reads, or 0. */
  slotOfFirst(call: i32): i32 {
    const first = this.nodeAt(call).first;
    const reads = this.nodeAt(call).length && first.is(Type.Call) && Call.of(first).shortcut === <u8>Shortcut.Read;
    return reads ? Call.of(first).slot : 0;
  }

  /** Gives an ended call of two arguments the shortcut, if its second is a constant that suits it. */
  shorten(call: i32, slot: i32, shortcut: Shortcut): void {
    const node = this.nodeAt(call);
    if (this.explains || !slot || !node.is(Type.Call) || node.length !== 2) return;
    const constant = node.first.next;
    const isEquality = shortcut === Shortcut.Equal || shortcut === Shortcut.NotEqual;
    const isShort = constant.isBoolean || (constant.is(Type.String) && constant.length <= MAX_SHORT_STRING);
    if (shortcut >= Shortcut.Among ? !constant.is(Type.Array) : !constant.isNumber && !(isEquality && isShort)) return;
    Call.of(node).slot = <u16>slot;
    Call.of(node).shortcut = <u8>shortcut;
  }

  /**
   * Opens an array whose `count` items follow as literals, and then `end`. For an object, each member is a name and a
   * value.
   */
  beginData(type: Type, count: i32): i32 {
    this.add(type, count);
    return this.here - SIZE;
  }

  /** Spares `includes` a scan of the last thing that was added, which is at `offset`, if it is a long array of scalars. */
  hash(offset: i32): void {
    const array = this.nodeAt(offset);
    if (!array.is(Type.Array) || array.length < WORTH_HASHING || this.here !== offset + SIZE * (1 + array.length))
      return;
    for (let i = 1; i <= array.length; i++) if (this.nodeAt(offset + SIZE * i).isContainer) return;
    this.add(Type.String, hashTableSize(array.length));
    this.end(offset);
  }

  /**
   * Replaces the last call, which must depend on its arguments alone, by its result, if they and it are small scalars. It
   * returns true if it did.
   */
  fold(call: i32): bool {
    const node = this.nodeAt(call);
    if (this.explains || this.folds === MAX_FOLDS || node.length > MAX_FOLDED_ARGUMENTS) return false;
    for (let argument = node.first; argument.address < node.next.address; argument = argument.first) {
      if (argument.isContainer || (argument.is(Type.String) && argument.length > MAX_FOLDED_TEXT)) return false;
      if (argument.hasBytes) argument.start = sourceOf(argument);
    }
    this.folds++;
    Context.begin(this.program, false);
    const result = perform(node, Scope.within(null, Value.null));
    if (result.failed || result.isContainer || (result.is(Type.String) && result.length > MAX_FOLDED_TEXT))
      return false;
    // It may be one of the arguments, which are about to be overwritten.
    const kept = result.hasBytes ? Value.ofBytes(result.type, result.bytes) : Value.integer(0);
    if (!result.hasBytes) v128.store(kept.address, v128.load(result.address));
    this.out.length = call;
    this.literal(kept);
    return true;
  }

  finish(): Program {
    const nodesSize = this.here;
    for (let offset = SIZE; offset < nodesSize; offset += SIZE) {
      if (!this.nodeAt(offset).hasBytes) continue;
      const text = this.out.reserve(this.nodeAt(offset).length);
      const string = this.nodeAt(offset);
      if (sourceOf(string)) memory.copy(text, sourceOf(string), string.length);
      else memory.fill(text, 0, string.length);
      string.start = text;
    }
    renewBudget();
    for (let offset = SIZE; offset < nodesSize; offset += SIZE) {
      const array = this.nodeAt(offset);
      if (!array.is(Type.Array)) continue;
      const table = changetype<Value>(array.first.address + NODE_SIZE * array.length);
      if (table.first === array.next && table.is(Type.String) && !sourceOf(table)) hashItems(array);
    }
    if (!this.input.readsAll) {
      this.program.selectionOffset = this.here;
      this.out.append(this.input.finish());
    }
    this.program.lastSlot = <u16>this.input.count;
    this.program.size = this.here;
    return this.program;
  }
}
