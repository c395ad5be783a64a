// The functions and operators. Each overload is declared once, when the guest starts, and serves the checker and the
// evaluator alike. The table lies outside the arena, so names must be literals.

import { Bytes } from "../../../abi/bytes";
import { Value } from "../../../json/value";
import { Expr } from "./syntax";
import { CelType, Kind, kindOf } from "./types";

export const MAX_ARGUMENTS = 4;
const NONE: CelType = -1;
/** A function's number must fit a call's `op`. */
const MAX_OVERLOADS = 256;
const BUCKETS = 256;

/**
 * The evaluated arguments of a call. A receiver is `first`. None has failed, and each has its declared kind: a `Kind.Int`
 * is a `Type.Integer`, a `Kind.Double` is read with `asFloat`, and a `Kind.Number` is any number. A list's items have not
 * been checked.
 */
@unmanaged
export class Arguments {
  first: Value = Value.null;
  second: Value = Value.null;
  third: Value = Value.null;
  fourth: Value = Value.null;
  count: i32 = 0;
  /** The variant of the overload that is being called. */
  variant: i32 = 0;

  @inline
  at(index: i32): Value {
    return load<Value>(changetype<usize>(this) + 4 * index);
  }

  @inline
  put(index: i32, value: Value): void {
    store<Value>(changetype<usize>(this) + 4 * index, value);
  }
}

/**
 * The function behind an overload. It may give a `failure`, and must `spend` for long work. It depends on its arguments
 * alone, so where they are all constants the checker calls it, and a failure is then the rule's error. Ints come from
 * `celInt`.
 */
export type Implementation = (args: Arguments) => Value;

/** A checked call, or macro, as a hook sees it. */
export abstract class Site {
  constructor(public node: Expr) {}

  /** Returns that argument's value, or null unless it is a constant. */
  constant(index: i32): Value | null {
    return this.node.args[index].constant;
  }

  /** Returns that argument's text, or null unless it is a constant string. */
  constantText(index: i32): Bytes | null {
    const value = this.constant(index);
    return value && kindOf(value) === Kind.String ? value.bytes : null;
  }

  /** Reports that the call can never succeed. `why` is fixed text; the argument is quoted after it, if it may be. */
  abstract refuse(index: i32, why: string): void;
  /** Refuses that argument, a constant string, unless it is a regular expression. */
  abstract checkPattern(index: i32): void;
  /** Returns a new constant, for `replace`. A string may hold any bytes, such as a table. */
  abstract literal(value: Value): Expr;
  /** Makes it a call of another declared function. A name that starts with `@` cannot be written in a rule. */
  abstract replace(name: string, args: Expr[]): void;
}

/** A function that runs at compile time, for a call that may be of this overload and that has not been folded. */
export type Hook = (site: Site) => void;

/** One signature of a function or an operator, with its implementation. */
@unmanaged
export class Overload {
  // These come first, so that `parameter` can index them.
  first: CelType = NONE;
  second: CelType = NONE;
  third: CelType = NONE;
  fourth: CelType = NONE;
  count: i32 = 0;
  name: string = "";
  result: CelType = Kind.Dyn;
  implementation: Implementation = changetype<Implementation>(0);
  hook: Hook | null = null;
  variant: i32 = 0;
  /** The next overload of the same name. The first that suits the arguments is called. */
  next: Overload | null = null;
  hasReceiver: bool = false;
  private isUnfolded: bool = false;

  @inline
  static numbered(index: i32): Overload {
    return changetype<Overload>(OVERLOADS + index * offsetof<Overload>());
  }

  @inline
  parameter(index: i32): CelType {
    return load<CelType>(changetype<usize>(this) + 4 * index);
  }

  /** Sets the variant, which tells apart overloads that share an implementation. */
  withVariant(variant: i32): Overload {
    this.variant = variant;
    return this;
  }

  get folds(): bool {
    return !this.isUnfolded;
  }

  /** Keeps the checker from calling it, even with constants. */
  unfolded(): Overload {
    this.isUnfolded = true;
    return this;
  }

  withHook(hook: Hook): Overload {
    this.hook = hook;
    return this;
  }
}

const OVERLOADS = memory.data(MAX_OVERLOADS * <i32>offsetof<Overload>(), 16);
/** A hash table in which each bucket holds the number of a name's first overload, or 0. */
const TABLE = memory.data(BUCKETS);
let declared = 0;

function hashOf(length: i32, first: u32, last: u32): u32 {
  return 7 * length + 31 * first + 11 * last;
}

/**
 * Declares `name(first, second...)`, or an operator: `+`, `-` (with one argument or two), `*`, `/`, `%`, `<`, `<=`, `>`,
 * `>=`.
 */
export function declareFunction(
  name: string,
  implementation: Implementation,
  result: CelType,
  first: CelType,
  second: CelType = NONE,
  third: CelType = NONE,
  fourth: CelType = NONE,
): Overload {
  if (++declared === MAX_OVERLOADS) unreachable();
  const overload = Overload.numbered(declared);
  overload.name = name;
  overload.implementation = implementation;
  overload.result = result;
  overload.first = first;
  overload.second = second;
  overload.third = third;
  overload.fourth = fourth;
  overload.count = second === NONE ? 1 : third === NONE ? 2 : fourth === NONE ? 3 : 4;

  let hash = hashOf(name.length, name.charCodeAt(0), name.charCodeAt(name.length - 1));
  while (numberAt(hash) && Overload.numbered(numberAt(hash)).name !== name) hash++;
  if (numberAt(hash)) {
    let last = Overload.numbered(numberAt(hash));
    while (last.next) last = last.next as Overload;
    last.next = overload;
  } else store<u8>(TABLE + (hash % BUCKETS), declared);
  return overload;
}

/** Declares `receiver.name(second...)`. A name with a dot, such as `strings.quote`, is a function and no method. */
export function declareMethod(
  name: string,
  implementation: Implementation,
  result: CelType,
  receiver: CelType,
  second: CelType = NONE,
  third: CelType = NONE,
  fourth: CelType = NONE,
): Overload {
  const overload = declareFunction(name, implementation, result, receiver, second, third, fourth);
  overload.hasReceiver = true;
  return overload;
}

function numberAt(hash: u32): i32 {
  return load<u8>(TABLE + (hash % BUCKETS));
}

/** Returns the number of the first overload of this name, or 0. */
export function functionCalled(name: Bytes): i32 {
  let hash = hashOf(name.length, name.at(0), name.at(name.length - 1));
  while (numberAt(hash) && !name.spells(Overload.numbered(numberAt(hash)).name)) hash++;
  return numberAt(hash);
}

/**
 * The hook that sees each `list.exists(x, test)` over a constant list, whose arguments are those three, and may replace it.
 */
export let searchHook: Hook | null = null;

export function declareSearchHook(hook: Hook): void {
  searchHook = hook;
}
