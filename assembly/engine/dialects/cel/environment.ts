// Declared names, for expressions that do not read the input by themselves.

import { Bytes } from "../../../abi/bytes";
import { Value } from "../../../json/value";
import { CelType, typeOfValue } from "./types";

/** What a declared name stands for: a variable in a slot, or a constant. */
export class Declaration {
  private constructor(
    public type: CelType,
    public slot: i32,
    public value: Value | null,
  ) {}

  /**
   * Declares a variable. The slot is one that no name of the input has. Fill it with `celInt` for an int, and with any
   * number for a `Kind.Number`.
   */
  static variable(type: CelType, slot: i32): Declaration {
    return new Declaration(type, slot, null);
  }

  /** Declares a constant. A program holds a list or a map once, however often it is used. */
  static constant(value: Value): Declaration {
    return new Declaration(typeOfValue(value), 0, value);
  }
}

/** The names that an expression may use, which the checker asks about. */
export abstract class Environment {
  /**
   * Returns a name's declaration, or null. For `a.b.c`, it is asked about `a.b.c`, then `a.b`, then `a`, until it knows
   * one.
   */
  abstract resolve(name: Bytes): Declaration | null;
  /** Returns the text of the error for an unknown name, which follows its place. It must not quote a confidential rule. */
  abstract unknown(name: Bytes): string;
}
