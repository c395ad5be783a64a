// A command's arguments, as COMMAND DOCS shows them. The numbers are Redis's.

import { HostBytes, handleOf } from "../abi/host-bytes";
import { declare_argument } from "../abi/imports/declarations";

const enum ArgumentType {
  String = 0,
  Integer = 1,
  Double = 2,
  Key = 3,
  Token = 6,
  OneOf = 7,
  Block = 8,
}

const OPTIONAL = 1;
const REPEATED = 2;
const REPEATS_TOKEN = 4;

/** An argument describes a part of a command, for COMMAND DOCS and its arity. */
export class Argument {
  keyword: string | null = null;
  flags: i32 = 0;
  keySpec: i32 = -1;

  constructor(
    public name: string,
    public type: ArgumentType,
    public children: Argument[] = [],
  ) {}

  after(keyword: string): Argument {
    this.keyword = keyword;
    return this;
  }

  optional(): Argument {
    this.flags |= OPTIONAL;
    return this;
  }

  repeated(): Argument {
    this.flags |= this.keyword ? REPEATED | REPEATS_TOKEN : REPEATED;
    return this;
  }

  /** Returns the fewest words that it can take, or with `most`, the most (a million where there is no limit). */
  words(most: bool): i32 {
    if (!most && this.flags & OPTIONAL) return 0;
    if (most && this.flags & REPEATED) return 1_000_000;
    let own = this.children.length || this.type === ArgumentType.Token ? 0 : 1;
    for (let i = 0; i < this.children.length; i++) {
      const child = this.children[i].words(most);
      if (this.type === ArgumentType.Block || i === 0) own += child;
      else own = most ? max(own, child) : min(own, child);
    }
    return this.keyword ? own + 1 : own;
  }
}

/** `keySpec` counts the command's calls of `keys`, from 0. */
export function key(name: string = "key", keySpec: i32 = 0): Argument {
  const argument = new Argument(name, ArgumentType.Key);
  argument.keySpec = keySpec;
  return argument;
}

export function text(name: string): Argument {
  return new Argument(name, ArgumentType.String);
}

export function integer(name: string): Argument {
  return new Argument(name, ArgumentType.Integer);
}

export function double(name: string): Argument {
  return new Argument(name, ArgumentType.Double);
}

export function token(keyword: string): Argument {
  return new Argument(keyword.toLowerCase(), ArgumentType.Token).after(keyword);
}

export function oneOf(name: string, choices: Argument[]): Argument {
  return new Argument(name, ArgumentType.OneOf, choices);
}

export function block(name: string, parts: Argument[]): Argument {
  return new Argument(name, ArgumentType.Block, parts);
}

/** Returns an optional keyword followed by one of some words. */
export function choice(keyword: string, words: string[]): Argument {
  return oneOf(
    keyword.toLowerCase(),
    words.map<Argument>((word: string) => token(word)),
  )
    .after(keyword)
    .optional();
}

export function handle(value: string | null): i32 {
  return handleOf(value ? HostBytes.of(value) : null);
}

/** Lays out a list from `slot`, with a gap to end it, then its children. Returns the next free slot. */
export function declareArguments(list: Argument[], slot: i32): i32 {
  let free = slot + list.length + 1;
  for (let i = 0; i < list.length; i++) {
    const item = list[i];
    const childSlot = item.children.length ? free : 0;
    declare_argument(slot + i, handle(item.name), handle(item.keyword), item.type, item.flags, item.keySpec, childSlot);
    if (childSlot) free = declareArguments(item.children, childSlot);
  }
  return free;
}
