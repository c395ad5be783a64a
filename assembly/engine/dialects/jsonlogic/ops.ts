/** The variants of JsonLogic's operations. */
export const enum Op {
  // Those of `iterate`.
  Map,
  Filter,
  Reduce,
  Every,
  Some,
  None,

  // Those of `apply`. The ones before `Falsy` read the data.
  MakeArray,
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
