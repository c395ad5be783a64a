// The shapes of spec that the twins of native commands share.

import { Handler } from "../redis/args";
import { Access, Family, Spec } from "../redis/spec";
import { Argument, integer, oneOf, token } from "../redis/spec-arguments";

/** No command here is in `@read`, and `+@write` grants none that returns plaintext. */
export class Mirrors {
  family: Family = new Family("CRYPTO", "crypto");

  like(name: string, handler: Handler, args: Argument[]): Spec {
    return this.family
      .command(name, handler, `${name} on encrypted values.`)
      .costs("O(N) for N bytes of values")
      .args(args);
  }

  read(name: string, handler: Handler, args: Argument[]): void {
    this.like(name, handler, args).reveals().keys(Access.Read).register();
  }

  /** Declares a write whose reply tells nothing of a stored value. */
  store(name: string, handler: Handler, access: Access, args: Argument[]): void {
    this.like(name, handler, args).writes().category("write").keys(access).secret(2).register();
  }

  edit(name: string, handler: Handler, args: Argument[]): void {
    this.like(name, handler, args).writes().keys(Access.ReadUpdate).secret(2).register();
  }
}

export function expiration(last: string): Argument {
  const times = [
    integer("seconds").after("EX"),
    integer("milliseconds").after("PX"),
    integer("unix-seconds").after("EXAT"),
    integer("unix-milliseconds").after("PXAT"),
    token(last),
  ];
  return oneOf("expiration", times).optional();
}

export function either(name: string, first: string, second: string): Argument {
  return oneOf(name, [token(first), token(second)]).optional();
}
