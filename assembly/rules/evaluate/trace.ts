// EXPLAIN's record of an evaluation, written as JSON while it runs; docs/rules.md shows its shape.

import { Bytes } from "../../abi/bytes";
import { Writer } from "../../abi/writer";
import { spend } from "../../json/budget";
import { writeString, writeValue } from "../../json/print";
import { Type, Value } from "../../json/value";
import { Op, operatorNames, SPREADS } from "../ops";
import { Scope } from "./context";
import { perform } from "./evaluate";
import { describeFailure } from "./run";

export let trace: Trace | null = null;

export function setTrace(next: Trace | null): void {
  trace = next;
}

export class Trace {
  out: Writer = new Writer();
  private names: string[] = operatorNames();
  private needsComma: bool = false;

  record(node: Value, scope: Scope): Value {
    spend(8);
    const out = this.out;
    out.ascii(this.needsComma ? ",{" : "{");
    const value = node.is(Type.Call) ? this.recordCall(node, scope) : node;
    if (value.failed) {
      out.ascii('"error":');
      writeString(out, Bytes.of(describeFailure(value)));
    } else {
      out.ascii('"value":');
      writeValue(out, value);
    }
    out.ascii("}");
    this.needsComma = true;
    return value;
  }

  /** For an operation that looks a field up by itself. It must be its first argument. */
  recordField(name: Value, value: Value): void {
    this.out.ascii('{"field":');
    writeValue(this.out, name);
    this.out.ascii(',"value":');
    writeValue(this.out, value);
    this.out.ascii("}");
    this.needsComma = true;
  }

  private recordCall(call: Value, scope: Scope): Value {
    const out = this.out;
    const op = <Op>(call.op & ~SPREADS);
    if (op <= Op.FieldOrText || op === Op.Path) {
      const value = perform(call, scope);
      if (value !== call.first) {
        out.ascii('"field":');
        writeValue(out, call.first);
        out.ascii(",");
      }
      return value;
    }
    out.ascii('"op":"');
    out.ascii(this.names[op]);
    out.ascii('","args":[');
    this.needsComma = false;
    const value = perform(call, scope);
    out.ascii("],");
    return value;
  }
}
