// The conditions of an update's `$pull`, each of which tests one item of an array.

import { Reason } from "../../../abi/errors";
import { origin } from "../../../json/tokens";
import { Type, Value } from "../../../json/value";
import { Compilation } from "../../compilation";
import { Context, Scope } from "../../context";
import { Emitter } from "../../emitter";
import { evaluate } from "../../evaluate";
import { Patterns } from "../../patterns";
import { Dialect } from "../../program";
import { QueryCompiler, testsItem } from "./compile";
import { Subject } from "./tests";

/** One compiled condition, which an item of an array passes or fails. */
export class Filter {
  constructor(
    private out: Emitter,
    private offset: i32,
    /** Operators on an item see it as the one field of an object, so that an array passes by its own items too. */
    private field: Value | null,
  ) {}

  /** Whether the item passes. Call it only once its `Filters` are finished. */
  passes(item: Value): bool {
    const field = this.field;
    if (!field && !item.is(Type.Object)) return false;
    Context.begin(this.out.program, false);
    const scope = Scope.within(null, field ? Value.object(1).define(field, item) : item);
    return evaluate(this.out.nodeAt(this.offset), scope).is(Type.True);
  }
}

/** Compiles objects of the text that was parsed last into one confidential program. */
export class Filters extends QueryCompiler {
  constructor(reason: Reason) {
    super(new Compilation(new Emitter(Dialect.Query, false, true, false), new Patterns(false, false), reason));
    this.origin = origin;
    this.subject = Subject.Member;
  }

  add(condition: Value): Filter {
    const offset = this.out.here;
    const field: Value | null = testsItem(condition) ? Value.text("") : null;
    if (field) this.conditions(field, condition);
    else this.query(condition, condition);
    return new Filter(this.out, offset, field);
  }

  finish(): void {
    this.out.finish();
  }
}
