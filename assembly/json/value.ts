// A JSON value, or an operation of a compiled rule, as one 16-byte node.
//
// Parsed and compiled nodes lie flat, each container followed by its descendants. Sizes and text
// offsets are relative to the node, so such a run of nodes can be copied anywhere. A container gets
// a table of its children only when something first asks for one.

import { allocate } from "../abi/arena";
import { Bytes } from "../abi/bytes";

/** What a node holds. Code compares these by order: the containers come last. */
export const enum Type {
  Null,
  False,
  True,
  Integer,
  Float,
  String,
  // JSON text never gives the next four, and they print as strings. See values/ for what they hold.
  Address,
  Network,
  Timestamp,
  Duration,
  /** An error on its way out of an evaluation. */
  Failure,
  Array,
  Object,
  /** An operation, whose children are its arguments. */
  Call,
}

export const NODE_SIZE: usize = 16;

const HAS_TABLE: u8 = 1;

const CONSTANTS = memory.data<u32>([Type.Null, 0, 0, 0, Type.False, 0, 0, 0, Type.True, 0, 0, 0], 16);

/** One node, which holds a scalar itself or leads to its text or its children. */
@unmanaged
export class Value {
  type: u8 = 0;
  /** Which variant of its operation a call is. Any other node's maker may leave a mark here. */
  op: u8 = 0;
  private flags: u8 = 0;
  /** How often an object has been searched; see json/members.ts. */
  searches: u8 = 0;
  /**
   * The number of a string's bytes, an array's items, an object's members (with repeats) or a call's arguments. For a
   * float, it is the address of its spelling, or 0. For an integer of 0, it says whether it was written -0.
   */
  length: i32 = 0;
  /** A string's distance to its bytes, or a flat container's to the node after its last descendant. */
  private distance: i32 = 0;
  /** A container's table; until it has one, its offset in the source. */
  private extra: usize = 0;

  @inline
  static at(address: usize, type: Type, length: i32 = 0): Value {
    store<u64>(address, <u64>type | ((<u64>length) << 32));
    return changetype<Value>(address);
  }

  @inline
  static get null(): Value {
    return changetype<Value>(CONSTANTS);
  }

  @inline
  static boolean(value: bool): Value {
    return changetype<Value>(CONSTANTS + (value ? 2 * NODE_SIZE : NODE_SIZE));
  }

  static integer(value: i64): Value {
    const node = Value.at(allocate(NODE_SIZE), Type.Integer);
    node.asInteger = value;
    return node;
  }

  static float(value: f64): Value {
    const node = Value.at(allocate(NODE_SIZE), Type.Float);
    node.asFloat = value;
    return node;
  }

  /** Returns a string, an address or a network. */
  @inline
  static ofBytes(type: Type, bytes: Bytes): Value {
    const node = Value.at(allocate(NODE_SIZE), type, bytes.length);
    node.start = bytes.start;
    return node;
  }

  static string(bytes: Bytes): Value {
    return Value.ofBytes(Type.String, bytes);
  }

  /** Returns a timestamp, whose seconds are `asInteger` and whose nanoseconds `length`. */
  static timestamp(seconds: i64, nanos: i32): Value {
    const node = Value.at(allocate(NODE_SIZE), Type.Timestamp, nanos);
    node.asInteger = seconds;
    return node;
  }

  /** Returns a duration, whose nanoseconds are `asInteger`. */
  static duration(nanos: i64): Value {
    const node = Value.at(allocate(NODE_SIZE), Type.Duration);
    node.asInteger = nanos;
    return node;
  }

  static text(text: string): Value {
    return Value.string(Bytes.of(text));
  }

  /** Returns an empty array with room for `capacity` items. */
  static array(capacity: i32): Value {
    const node = Value.at(allocate(NODE_SIZE), Type.Array);
    node.table = allocate(4 * capacity);
    return node;
  }

  /** Returns an empty object with room for `capacity` members. */
  static object(capacity: i32): Value {
    const node = Value.array(2 * capacity);
    node.type = <u8>Type.Object;
    return node;
  }

  @inline
  get address(): usize {
    return changetype<usize>(this);
  }

  @inline
  is(type: Type): bool {
    return this.type === <u8>type;
  }

  @inline
  get isNumber(): bool {
    return this.is(Type.Integer) || this.is(Type.Float);
  }

  @inline
  get isBoolean(): bool {
    return this.is(Type.True) || this.is(Type.False);
  }

  /** Whether it points to bytes outside the node: a string, an address or a network. */
  @inline
  get hasBytes(): bool {
    return <u32>this.type - <u32>Type.String <= <u32>(Type.Network - Type.String);
  }

  @inline
  get isTime(): bool {
    return this.is(Type.Timestamp) || this.is(Type.Duration);
  }

  @inline
  get isContainer(): bool {
    return this.type >= <u8>Type.Array;
  }

  @inline
  get failed(): bool {
    return this.is(Type.Failure);
  }

  @inline
  get asInteger(): i64 {
    return load<i64>(this.address, 8);
  }

  @inline
  set asInteger(value: i64) {
    store<i64>(this.address, value, 8);
  }

  /** The value of either type of number, as a double. */
  @inline
  get asFloat(): f64 {
    return this.is(Type.Integer) ? <f64>this.asInteger : load<f64>(this.address, 8);
  }

  @inline
  set asFloat(value: f64) {
    store<f64>(this.address, value, 8);
  }

  /** The address of a string's bytes. */
  @inline
  get start(): usize {
    return this.address + this.distance;
  }

  @inline
  set start(address: usize) {
    this.distance = <i32>(address - this.address);
  }

  @inline
  get bytes(): Bytes {
    return Bytes.view(this.start, this.length);
  }

  /** Returns the first child of a flat container. */
  @inline
  get first(): Value {
    return changetype<Value>(this.address + NODE_SIZE);
  }

  /** Returns the next sibling of a flat node. */
  @inline
  get next(): Value {
    return changetype<Value>(this.address + (this.isContainer ? <usize>this.distance : NODE_SIZE));
  }

  /** Marks where a flat container's descendants end. */
  @inline
  close(end: usize): void {
    this.start = end;
  }

  /** The offset in the source of a parsed container that has no table yet. */
  @inline
  get sourceOffset(): i32 {
    return <i32>this.extra;
  }

  @inline
  set sourceOffset(offset: i32) {
    this.extra = offset;
  }

  /** Whether a container has a table of its children. One without a table is flat. */
  @inline
  get hasTable(): bool {
    return (this.flags & HAS_TABLE) !== 0;
  }

  /** The children's addresses. An object has a name and then a value for each member. */
  @inline
  get table(): usize {
    if (!this.hasTable) this.makeTable();
    return this.extra;
  }

  set table(address: usize) {
    this.extra = address;
    this.flags |= HAS_TABLE;
  }

  @inline
  get tableSize(): usize {
    return (this.is(Type.Object) ? 8 : 4) * this.length;
  }

  private makeTable(): void {
    this.makeTableAt(allocate(this.tableSize));
  }

  /** Builds a flat container's table at this address. */
  makeTableAt(table: usize): void {
    let child = this.first;
    for (let entry = table, end = table + this.tableSize; entry < end; entry += 4) {
      store<Value>(entry, child);
      child = child.next;
    }
    this.table = table;
  }

  /** Drops a flat container's table, once the table's memory has been released. */
  forgetTable(): void {
    this.flags = 0;
    this.searches = 0;
  }

  @inline
  item(index: i32): Value {
    return load<Value>(this.table + 4 * index);
  }

  @inline
  nameAt(index: i32): Value {
    return this.item(2 * index);
  }

  @inline
  valueAt(index: i32): Value {
    return this.item(2 * index + 1);
  }

  /** Adds an item, which must fit within the capacity that the array was made with. */
  @inline
  push(item: Value): void {
    store<Value>(this.extra + 4 * this.length++, item);
  }

  /** Adds a member. It must fit within the capacity that the object was made with, and come before any search of it. */
  define(name: Value, value: Value): Value {
    const slot = this.extra + 8 * this.length++;
    store<Value>(slot, name);
    store<Value>(slot, value, 4);
    return this;
  }
}
