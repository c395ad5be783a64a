// The one description of each command. Registration and COMMAND DOCS come from it, and the command
// reference and the Enterprise manifest from those. The numbers in the enums are Redis's.

import * as host from "../abi/host";
import { handleOf, Text } from "../abi/text";
import { Handler } from "./args";

/** What a command does with a key, which decides the ACL permission that it needs. */
export const enum Access {
  Inspect = 1,
  Read = 1 | 16,
  Update = 2 | 32,
  Insert = 2 | 64,
  ReadUpdate = 2 | 16 | 32,
  Take = 2 | 16 | 128,
  Overwrite = 4 | 32,
  Create = 4 | 64,
  Remove = 8 | 128,
}

const INCOMPLETE_KEYS = 1 << 9;
const VARIABLE_ACCESS = 1 << 10;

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

  /** The fewest words that it can take, or with `most`, the most (a million where there is no limit). */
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

/** An optional keyword followed by one of some words. */
export function choice(keyword: string, words: string[]): Argument {
  return oneOf(
    keyword.toLowerCase(),
    words.map<Argument>((word: string) => token(word)),
  )
    .after(keyword)
    .optional();
}

function handle(value: string | null): i32 {
  return handleOf(value ? Text.of(value) : null);
}

/** Lays out a list from `slot`, with a gap to end it, then its children. Returns the next free slot. */
function declareArguments(list: Argument[], slot: i32): i32 {
  let free = slot + list.length + 1;
  for (let i = 0; i < list.length; i++) {
    const item = list[i];
    const childSlot = item.children.length ? free : 0;
    host.declare_argument(
      slot + i,
      handle(item.name),
      handle(item.keyword),
      item.type,
      item.flags,
      item.keySpec,
      childSlot,
    );
    if (childSlot) free = declareArguments(item.children, childSlot);
  }
  return free;
}

export class Spec {
  private flags: string = "";
  private categories: string;
  private complexity: string = "O(1)";
  private isFast: bool = false;
  private list: Argument[] = [];
  private checksOwnCount: bool = false;
  private secretFrom: i32 = 0;

  constructor(
    private name: string,
    private handler: Handler,
    private summary: string,
    category: string,
  ) {
    this.categories = category;
  }

  reads(): Spec {
    this.categories += " read";
    return this.flag("readonly");
  }

  /** A read that may reveal a secret stays out of `@read`, so that granting that category is not enough. */
  reveals(): Spec {
    return this.flag("readonly");
  }

  /** A write that cannot grow the data, and so is allowed over `maxmemory`. */
  removes(): Spec {
    return this.flag("write");
  }

  writes(): Spec {
    return this.flag("write deny-oom");
  }

  flag(flags: string): Spec {
    this.flags += ` ${flags}`;
    return this;
  }

  category(name: string): Spec {
    this.categories += ` ${name}`;
    return this;
  }

  fast(): Spec {
    this.isFast = true;
    return this.flag("fast");
  }

  costs(complexity: string): Spec {
    this.complexity = complexity;
    return this;
  }

  /** Hides the arguments from this position on from SLOWLOG and MONITOR. */
  secret(from: i32): Spec {
    this.secretFrom = from;
    return this;
  }

  /** One key at `first`, or with a `step`, keys from there to the end. */
  keys(access: Access, first: i32 = 1, step: i32 = 0): Spec {
    host.declare_keys(access, first, step ? -1 : 0, max(step, 1), -1);
    return this;
  }

  keyAfter(access: Access, keyword: string, from: i32): Spec {
    host.declare_keys(access, from, 0, 1, handle(keyword));
    return this;
  }

  /** For keys that only parsing the command can find. Follow it with every `keyword` that has operands. */
  keysAfterKeywords(): Spec {
    host.declare_keys(Access.ReadUpdate | INCOMPLETE_KEYS | VARIABLE_ACCESS, 0, 0, 0, -1);
    return this.flag("getkeys-api");
  }

  /** `key` counts the operands from 1. They must be as the handler reads them, or a key escapes ACL and slot checks. */
  keyword(word: string, operands: i32, key: i32 = 0, access: Access = Access.Read): Spec {
    host.declare_keyword(handle(word), operands, key, access);
    return this;
  }

  /** An integer given first, or after `keyword`, stands for the key that has it between `prefix` and `suffix`. */
  integerAlias(prefix: string, suffix: string, keyword: string = ""): Spec {
    host.declare_alias(handle(this.name), handle(keyword), handle(prefix), handle(suffix));
    return this;
  }

  args(list: Argument[]): Spec {
    this.list = list;
    return this;
  }

  /** Lets a short call through to the handler, whose error says which keyword is missing. */
  namesMissingKeywords(): Spec {
    this.checksOwnCount = true;
    return this;
  }

  register(): void {
    declareArguments(this.list, 0);
    const all = block("all", this.list);
    const least = this.checksOwnCount ? 2 : 1 + all.words(false);
    const arity = all.words(true) === all.words(false) ? least : -least;
    host.declare_command(
      handle(this.name),
      handle(this.flags.trim()),
      handle(`${this.categories} ${this.isFast ? "fast" : "slow"}`),
      handle(this.summary),
      handle(this.complexity),
      handle("0.1.0"),
      arity,
      changetype<usize>(this.handler),
      this.secretFrom,
    );
  }
}

/** Commands that share a prefix and an ACL category. */
export class Family {
  constructor(
    private prefix: string,
    private aclCategory: string,
  ) {
    host.declare_category(handle(aclCategory));
  }

  command(name: string, handler: Handler, summary: string): Spec {
    return new Spec(`${this.prefix}.${name}`.toLowerCase(), handler, summary, this.aclCategory);
  }
}

/**
 * `check` returns a stored value if it is sound. Where an earlier module used the same name, `upgrade`
 * turns its `oldFields` into our value, and `adopt` is then given the key.
 */
export function declareType(
  name: string,
  restoreCommand: string,
  check: Handler,
  oldFields: string = "",
  upgrade: Handler | null = null,
  adopt: Handler | null = null,
): void {
  host.declare_type(
    handle(name),
    handle(restoreCommand),
    handle(oldFields),
    changetype<usize>(check),
    changetype<usize>(upgrade),
    changetype<usize>(adopt),
  );
}
