// The syntax tree. The parser builds it, the checker gives it types and constants, and the compiler emits it.

import { Bytes } from "../../../abi/bytes";
import { Value } from "../../../json/value";
import { CelType, Kind } from "./types";

export const enum Form {
  /** A literal, or what the checker has worked out: `value`. */
  Constant,
  /** `name`. Once checked, it is a member of the input. */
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
  /** From the checker: it fails with `value` whenever it is evaluated. */
  Doomed,
}

export class Expr {
  args: Expr[] = [];
  value: Value | null = null;
  type: CelType = Kind.Dyn;
  /** For a checked call, its function's number. */
  index: i32 = 0;
  hasReceiver: bool = false;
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

  isCall(name: string, count: i32): bool {
    return this.form === Form.Call && this.args.length === count && this.name.spells(name);
  }
}
