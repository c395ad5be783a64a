// Declared names, for expressions that do not read the input by themselves.

import { Bytes } from "../../../abi/bytes";
import { Value } from "../../../json/value";
import { CelType, typeOfValue } from "./types";

export class Declaration {
  private constructor(
    public type: CelType,
    public slot: i32,
    public value: Value | null,
  ) {}

  /** The slot is one that no name of the input has. Fill it with `celInt` for an int, and with any number for a `Kind.Number`. */
  static variable(type: CelType, slot: i32): Declaration {
    return new Declaration(type, slot, null);
  }

  /** A program holds a list or a map once, however often it is used. */
  static constant(value: Value): Declaration {
    return new Declaration(typeOfValue(value), 0, value);
  }
}

export abstract class Environment {
  /** For `a.b.c`, it is asked about `a.b.c`, then `a.b`, then `a`, until it knows one. */
  abstract resolve(name: Bytes): Declaration | null;
  /** The error's text after its place. It must not quote a confidential rule. */
  abstract unknown(name: Bytes): string;
}
