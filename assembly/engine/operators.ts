// A table of what a JSON dialect's operators are called, and what performs them.

import { Bytes } from "../abi/bytes";
import { Operation } from "./evaluate";

export const MANY = i32.MAX_VALUE;

function initialBit(byte: u32): u64 {
  return (<u64>1) << (byte & 63);
}

/** An operator of a JSON dialect: its names, what performs it, and how many arguments it takes. */
export class Operator {
  /** The bits of its names' first letters, by which a search passes over most operators at once. */
  initials: u64 = 0;

  constructor(
    /** Its names, with spaces between them. EXPLAIN shows the first. */
    public names: string,
    public operation: Operation,
    public op: i32,
    public least: i32 = 0,
    public most: i32 = MANY,
  ) {
    for (let i = 0; i < names.length; i++)
      if (!i || names.charCodeAt(i - 1) === 0x20) this.initials |= initialBit(names.charCodeAt(i));
  }

  get label(): Bytes {
    const space = this.names.indexOf(" ");
    return Bytes.of(space < 0 ? this.names : this.names.slice(0, space));
  }
}

function isCalled(operator: Operator, name: Bytes): bool {
  const names = operator.names;
  // Counts the bytes of `name` that the current word has matched, or is -1 after a difference.
  let matched = 0;
  for (let i = 0; i < names.length; i++) {
    const unit = <u32>names.charCodeAt(i);
    if (unit !== 0x20) matched = <u32>matched < <u32>name.length && name.at(matched) === unit ? matched + 1 : -1;
    else if (matched === name.length) return true;
    else matched = 0;
  }
  return matched === name.length;
}

export function findOperator(operators: Operator[], name: Bytes): Operator | null {
  if (!name.length) return null;
  const initial = initialBit(name.at(0));
  for (let i = 0; i < operators.length; i++) {
    const operator = unchecked(operators[i]);
    if (operator.initials & initial && isCalled(operator, name)) return operator;
  }
  return null;
}
