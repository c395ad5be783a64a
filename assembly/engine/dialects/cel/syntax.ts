// The syntax tree. The parser builds it, the checker gives it types and constants, and the compiler emits it.

import { Bytes } from "../../../abi/bytes";
import { Value } from "../../../json/value";
import { CelType, Kind } from "./types";

export const enum Form {
  /** A literal, or what the checker has worked out: `value`. */
  Constant,
  /** `name`. Once checked, it is a path into the input, with its dots. */
  Name,
  /** `args[0].name` */
  Select,
  /** `has(args[0].name)` */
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
  /** `args[0].name(args[1], args[2]...)`, where `name` is `all`, `exists`, `exists_one`, `map` or `filter`. */
  Macro,
  /** From the checker: a macro's variable. `index` counts the macros around the one that declares it. */
  Local,
  /** From the checker: what the environment has declared. `name` is the whole dotted name, and `index` the slot. */
  Declared,
  /** From the checker: the type of the kind `index`, as a value. */
  TypeName,
  /** From the checker: a call of no known function, which fails if it is evaluated. */
  Unknown,
  /** A long run of operators, in pieces so that the tree stays low. Each but the first starts with a `Carried`. */
  Chain,
  /** The value of the piece before. */
  Carried,
}

export const MAX_HEIGHT = 200;

const NO_ARGUMENTS: Expr[] = [];

export class Expr {
  /** Replace it, as leaves share one array. */
  args: Expr[] = NO_ARGUMENTS;
  value: Value | null = null;
  type: CelType = Kind.Dyn;
  /** For a checked call, its function's number. */
  index: i32 = 0;
  hasReceiver: bool = false;
  /** A field in backticks, or a name after a dot, which no macro's variable hides. */
  isQuoted: bool = false;
  /** A constant from the environment, or perhaps a part of one. */
  isShared: bool = false;
  /** Of the tree under it. */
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

  /** Null unless it is a constant. A list or a map may not be flat: use `item`. */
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
