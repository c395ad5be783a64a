import { byteOffset } from "../abi/errors";
import { HostBytes } from "../abi/host-bytes";
import { failToParse, parse } from "../json/parse";
import { origin } from "../json/tokens";
import { NODE_SIZE, Type, Value } from "../json/value";
import { Compilation } from "./compilation";
import { Emitter } from "./emitter";
import { MANY, Operator } from "./operators";

/** What the front ends of rules in JSON share. They walk the parsed rule flat, so that offsets stay known. */
export abstract class JsonCompiler {
  protected out: Emitter;
  /** The address of the rule's text. */
  protected origin: usize = 0;

  constructor(protected job: Compilation) {
    this.out = job.out;
  }

  protected abstract rule(root: Value): void;

  compile(source: HostBytes): void {
    const root = parse(source, <i32>source.length);
    if (!root) failToParse(this.job.reason);
    this.origin = origin;
    this.rule(root as Value);
  }

  /** Opens a call that EXPLAIN shows. Its arguments follow, and then `end`. */
  protected begin(operator: Operator, count: i32, variant: i32 = 0): i32 {
    if (this.out.explains) this.out.show(operator.label);
    return this.out.begin(operator.operation, operator.op | variant, count);
  }

  protected end(call: i32): void {
    this.out.end(call);
    // What shows it is two nodes, straight before it.
    if (this.out.explains) this.out.end(call - 2 * <i32>NODE_SIZE);
  }

  /** Refuses the rule at `at`, which is a string or a container. A `name` is shown unless the rule is confidential. */
  protected reject(at: Value, why: string, name: Value | null = null): void {
    const offset = at.is(Type.String) ? <i32>(at.start - this.origin) - 1 : at.isContainer ? at.sourceOffset : 0;
    const quoted = name && !this.job.confidential ? ` ${name.bytes.quoted()}` : "";
    this.job.reason.failAt(byteOffset(offset), why + quoted);
  }

  protected countProblem(operator: Operator): string {
    const noun = operator.least === 1 ? "argument" : "arguments";
    return `${operator.most === MANY ? "at least" : "exactly"} ${operator.least} ${noun} must follow the operator`;
  }
}
