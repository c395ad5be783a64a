// The one description of each command. Registration and COMMAND DOCS come from it, and the command
// reference and the Enterprise manifest from those. The numbers in the enums are Redis's.

import {
  declare_alias,
  declare_category,
  declare_command,
  declare_counted_keys,
  declare_effect,
  declare_key_run,
  declare_keys,
  declare_keyword,
  declare_reveal_command,
  declare_type,
} from "../abi/imports/declarations";
import { Handler } from "./args";
import { Kind } from "./key";
import { Argument, block, declareArguments, handle } from "./spec-arguments";

export { Argument, block, choice, double, integer, key, oneOf, text, token } from "./spec-arguments";

/** An access is what a command does with a key, which decides the ACL permission that it needs. */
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

/** An effect says which of `+@read` and `+@write` grants a command, if either. `-@read` and `-@write` deny every read and write. */
const enum Effect {
  None = 0,
  /** It is granted by `+@read`. */
  Reads = 1,
  Reveals = 2,
  /** It is granted by `+@write`. */
  Stores = 4,
  Edits = 8,
}

const INCOMPLETE_KEYS = 1 << 9;
const VARIABLE_ACCESS = 1 << 10;

/** A spec describes one command, and `register` gives it to the server. */
export class Spec {
  private flags: string = "";
  private categories: string;
  private complexity: string = "O(1)";
  private effect: Effect = Effect.None;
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
    this.effect = Effect.Reads;
    return this.flag("readonly");
  }

  /** Marks a read that may reveal a secret. It stays out of `@read`, so that granting that category is not enough. */
  reveals(): Spec {
    this.effect = Effect.Reveals;
    return this.flag("readonly");
  }

  /** Makes this the command whose right is asked for when all that can be learnt of a user is whether it may decrypt. */
  standsForRevealing(): Spec {
    declare_reveal_command(handle(this.name));
    return this;
  }

  /** Marks a write that cannot grow the data, and so is allowed over `maxmemory`. */
  removes(): Spec {
    if (this.effect !== Effect.Stores) this.effect = Effect.Edits;
    return this.flag("write");
  }

  writes(): Spec {
    return this.removes().flag("deny-oom");
  }

  flag(flags: string): Spec {
    this.flags += ` ${flags}`;
    return this;
  }

  /** Every write is in `@write`. Naming it here says that the command reveals nothing, so that `+@write` grants it. */
  category(name: string): Spec {
    if (name === "write") this.effect = Effect.Stores;
    else this.categories += ` ${name}`;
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

  /** Declares one key at `first`, or with a `step`, keys from there to the end. */
  keys(access: Access, first: i32 = 1, step: i32 = 0): Spec {
    declare_keys(access, first, step ? -1 : 0, max(step, 1), -1);
    return this;
  }

  /**
   * As many keys as the argument at `countIndex` says, from `firstOffset` after it. They are marked as variable so that
   * the server asks the host for them: older ones leave the step out of their sum, and would check only some.
   */
  countedKeys(access: Access, countIndex: i32, firstOffset: i32, step: i32): Spec {
    declare_counted_keys(access | VARIABLE_ACCESS, countIndex, firstOffset, step);
    declare_key_run(access, countIndex + firstOffset, step, countIndex, i32.MAX_VALUE);
    return this.flag("getkeys-api");
  }

  /** Declares one key, which is also read if one of `options` is among the arguments from `optionsFrom` on. */
  keyReadBy(access: Access, options: string[], optionsFrom: i32): Spec {
    declare_keys(Access.ReadUpdate | VARIABLE_ACCESS, 1, 0, 1, -1);
    declare_key_run(access, 1, 1, 0, optionsFrom);
    for (let i = 0; i < options.length; i++) this.keyword(options[i], 0, 0, Access.ReadUpdate);
    return this.flag("getkeys-api");
  }

  keyAfter(access: Access, keyword: string, from: i32): Spec {
    declare_keys(access, from, 0, 1, handle(keyword));
    return this;
  }

  /**
   * For keys that only parsing the command can find, from argument `from` on. Follow it with every `keyword` that has
   * operands. Give `firstAccess` if the first argument is a key too.
   */
  keysAfterKeywords(from: i32 = 1, firstAccess: Access = 0): Spec {
    declare_key_run(firstAccess, firstAccess ? 1 : 0, 1, 0, from);
    declare_keys(Access.ReadUpdate | INCOMPLETE_KEYS | VARIABLE_ACCESS, 0, 0, 0, -1);
    return this.flag("getkeys-api");
  }

  /** `key` counts the operands from 1. They must be as the handler reads them, or a key escapes ACL and slot checks. */
  keyword(word: string, operands: i32, key: i32 = 0, access: Access = Access.Read): Spec {
    declare_keyword(handle(word), operands, key, access);
    return this;
  }

  /** An integer given first, or after `keyword`, stands for the key that has it between `prefix` and `suffix`. */
  integerAlias(prefix: string, suffix: string, keyword: string = ""): Spec {
    declare_alias(handle(this.name), handle(keyword), handle(prefix), handle(suffix));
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
    const byEffect = this.effect >= Effect.Stores ? " write" : this.effect === Effect.Reads ? " read" : "";
    declare_effect(this.effect);
    declare_command(
      handle(this.name),
      handle(this.flags.trim()),
      handle(`${this.categories}${byEffect} ${this.isFast ? "fast" : "slow"}`),
      handle(this.summary),
      handle(this.complexity),
      handle("0.1.0"),
      arity,
      changetype<usize>(this.handler),
      this.secretFrom,
    );
  }
}

/** A family has the commands that share a prefix and an ACL category. */
export class Family {
  constructor(
    private prefix: string,
    private aclCategory: string,
  ) {
    declare_category(handle(aclCategory));
  }

  command(name: string, handler: Handler, summary: string): Spec {
    return new Spec(`${this.prefix}.${name}`.toLowerCase(), handler, summary, this.aclCategory);
  }
}

/**
 * Declares the module type whose keys open as `kind`.
 * `check` returns a stored value if it is sound. Where an earlier module used the same name, `upgrade`
 * turns its `oldFields` into our value, and `adopt` is then given the key.
 */
export function declareType(
  kind: Kind,
  name: string,
  restoreCommand: string,
  check: Handler,
  /** This says whether `Key.stamp` works on it, which costs eight bytes for each value. */
  stamped: bool = false,
  oldFields: string = "",
  upgrade: Handler | null = null,
  adopt: Handler | null = null,
): void {
  declare_type(
    kind,
    handle(name),
    handle(restoreCommand),
    handle(oldFields),
    changetype<usize>(check),
    changetype<usize>(upgrade),
    changetype<usize>(adopt),
    stamped,
  );
}
