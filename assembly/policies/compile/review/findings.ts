import { Bytes } from "../../../abi/bytes";
import { Expr } from "../../../engine/dialects/cel/syntax";
import { DocumentNode } from "../../document/node";
import { Draft } from "../draft";
import { Expression } from "../expression";

const MAX_WARNINGS = 100;

/** Collects a policy's warnings. Each is a place as an error gives it, a colon, and then the trap and its remedy. */
export class Findings {
  private warnings: string[];

  constructor(private draft: Draft) {
    this.warnings = draft.job.warnings as string[];
  }

  /** Returns `text`, or `otherwise` for a confidential policy, of which nothing may be quoted. */
  quoting(text: string, otherwise: string): string {
    return this.draft.job.confidential ? otherwise : text;
  }

  naming(name: Bytes, otherwise: string): string {
    return this.quoting(name.toString(), otherwise);
  }

  get isFull(): bool {
    return this.warnings.length >= MAX_WARNINGS;
  }

  about(part: DocumentNode, why: string): void {
    if (!this.isFull) this.warnings.push(`${part.place}: ${why}`);
  }

  within(expression: Expression, node: Expr, why: string): void {
    if (!this.isFull)
      this.warnings.push(`${expression.part.place}, ${expression.checked.source.placeOf(node.start)}: ${why}`);
  }
}
