// The syntax tree. The parser builds it, the checker gives it types and constants, and the compiler emits it.

import { Bytes } from "../../../abi/bytes";
import { Value } from "../../../json/value";
import { CelType, Kind } from "./types";

/** What a node of the syntax tree is, which says how to read its other fields. */
export const enum Form {
  /** A literal, or what the checker has worked out: `value`. */
  Constant,
  /** The name in `name`. Once checked, it is a path into the input, with its dots. */
  Name,
  /** A field, `args[0].name`. */
  Select,
  /** A test for a field, `has(args[0].name)`. */
  Has,
  /** A function or an operator, such as `>`, `in` or `[]`. A receiver is the first argument. */
  Call,
  /** These two have any number of arguments. */
  And,
  Or,
  Conditional,
  List,
  /** The arguments are a key, its value, the next key and so on. */
  Map,
  /** A macro, `args[0].name(args[1], args[2]...)`, where `name` is `all`, `exists`, `exists_one`, `map` or `filter`. */
  Macro,
  /** A macro's variable, which the checker finds. `index` counts the macros around the one that declares it. */
  Local,
  /** A name that the checker finds declared in the environment. `name` is the whole dotted name, and `index` the slot. */
  Declared,
  /** The type of the kind `index`, as a value. The checker makes it. */
  TypeName,
  /** A call for which the checker knows no function. It fails if it is evaluated. */
  Unknown,
  /** A long run of operators, in pieces so that the tree stays low. Each but the first starts with a `Carried`. */
  Chain,
  /** The value of the piece before. */
  Carried,
}

export const MAX_HEIGHT = 200;

const NO_ARGUMENTS: Expr[] = [];

/** A node of the syntax tree. */
export class Expr {
  /** The node's arguments. Replace the array and do not change it, as leaves share one. */
  args: Expr[] = NO_ARGUMENTS;
  value: Value | null = null;
  type: CelType = Kind.Dyn;
  /** The number of a checked call's function. `Form` says what it is for other nodes. */
  index: i32 = 0;
  hasReceiver: bool = false;
  /** Whether it is a field in backticks, or a name after a dot, which no macro's variable hides. */
  isQuoted: bool = false;
  /** Whether it is a constant from the environment, or perhaps a part of one. */
  isShared: bool = false;
  /** The height of the tree under it. */
  height: i32 = 0;
  /** The offsets of its text. */
  start: i32;
  end: i32;

  constructor(
    public form: Form,
    public name: Bytes,
    /** The offset that an error points to. */
    public at: i32,
  ) {
    this.start = at;
    this.end = at;
  }

  /** Its value, or null unless it is a constant. A list or a map may not be flat: use `item`. */
  get constant(): Value | null {
    return this.form === Form.Constant ? this.value : null;
  }

  become(form: Form, name: Bytes): void {
    this.form = form;
    this.name = name;
    this.args = NO_ARGUMENTS;
  }

  /** Makes it a constant. Its arguments stay, as a sign that it was not written as one. */
  settle(value: Value): void {
    this.form = Form.Constant;
    this.value = value;
    this.isShared = this.args.length > 0 && this.args[0].isShared;
  }

  isCall(name: string, count: i32): bool {
    return this.form === Form.Call && this.args.length === count && this.name.spells(name);
  }
}
