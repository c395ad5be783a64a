/** The variants of `apply`. Below them, an ordering's variant is its `Shortcut`. */
export const enum Op {
  Equal = 8,
  NotEqual,
  Identical,
  NotIdentical,
  MakeArray,
  Var,
  Missing,
  MissingSome,
  Falsy,
  Truthy,
  In,
  /** The array is a constant, and its large numbers are doubles. */
  InConstant,
  Cat,
  Substring,
  Merge,
  Log,
  // The rest take numbers.
  Plus,
  Minus,
  Times,
  Over,
  Modulo,
  Max,
  Min,
}
