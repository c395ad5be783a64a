/** The variants of `apply`. Those from `Var` to `MissingSome` read the data. */
export const enum Op {
  // These start above any `Iteration`.
  MakeArray = 6,
  Var,
  Val,
  Exists,
  Missing,
  MissingSome,
  Falsy,
  Truthy,
  Plus,
  Minus,
  Times,
  Over,
  Modulo,
  Max,
  Min,
  In,
  Cat,
  Substring,
  Merge,
  Throw,
  Log,
}

/** Set on a call whose one argument, if it gives an array, stands for all of the arguments. */
export const SPREADS: u8 = 0x80;
