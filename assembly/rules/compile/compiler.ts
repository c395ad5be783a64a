import { fail } from "../../abi/call";
import { Type, Value } from "../../json/value";
import { MANY, Operator } from "../ops";
import { Patterns } from "../patterns";
import { Emitter } from "../program";

/** What the compilers of all the syntaxes share. They walk the parsed rule flat, so that offsets stay known. */
export abstract class Compiler {
  out: Emitter = new Emitter();
  /** How an error starts. */
  complaint: string = "";

  constructor(
    /** The address of the rule's text. */
    private origin: usize,
    protected strict: bool,
    protected confidential: bool,
    protected patterns: Patterns,
  ) {}

  abstract compile(root: Value): void;

  /** `at` is a string or a container. A `name` is shown unless the rule is confidential. */
  protected reject(at: Value, why: string, name: Value | null = null): void {
    const offset = at.is(Type.String) ? <i32>(at.start - this.origin) - 1 : at.isContainer ? at.sourceOffset : 0;
    fail(
      `${this.complaint} at byte offset ${offset}: ${why}${name && !this.confidential ? ` ${name.bytes.quoted()}` : ""}`,
    );
  }

  protected countProblem(operator: Operator): string {
    const noun = operator.least === 1 ? "argument" : "arguments";
    return `${operator.most === MANY ? "at least" : "exactly"} ${operator.least} ${noun} must follow the operator`;
  }
}
