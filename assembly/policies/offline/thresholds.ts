// The constants that a policy's rules compare features with. A program keeps no syntax, so the document is compiled again.

import { Text } from "../../abi/text";
import { Compilation } from "../../engine/compilation";
import { Checked } from "../../engine/dialects/cel/compile";
import { Expr, Form } from "../../engine/dialects/cel/syntax";
import { Emitter } from "../../engine/emitter";
import { Patterns } from "../../engine/patterns";
import { Dialect } from "../../engine/program";
import { enforceDeadline } from "../../json/budget";
import { parse } from "../../json/parse";
import { Type, Value } from "../../json/value";
import { readDocument } from "../document/compile";
import { Draft } from "../document/draft";
import { indexIn, Part } from "../document/part";

/** The second is what each becomes when its sides change places. */
const OPERATORS = "> >= < <= == !=";
const MIRRORED = "< <= > >= == !=";

/** As the feature's value is shown. NaN unless it is a constant number or duration. */
function amountIn(node: Expr): f64 {
  const constant = node.constant;
  if (!constant) return NaN;
  return constant.is(Type.Duration) ? <f64>constant.asInteger / 1e6 : constant.isNumber ? constant.asFloat : NaN;
}

class Survey extends Draft {
  /** For each rule. */
  found: Value[][] = [];
  private operators: string[] = OPERATORS.split(" ");
  private mirrored: string[] = MIRRORED.split(" ");

  emit(checked: Checked): i32 {
    if (this.names.seesSubjects) {
      const thresholds: Value[] = [];
      this.search(checked.root, thresholds);
      this.found.push(thresholds);
    }
    return super.emit(checked);
  }

  private search(node: Expr, thresholds: Value[]): void {
    if (node.form === Form.Constant) return;
    const operator =
      node.form === Form.Call && node.args.length === 2 ? this.operators.indexOf(node.name.toString()) : -1;
    for (let side = 0; operator >= 0 && side < 2; side++) {
      const feature = node.args[side];
      const amount = amountIn(node.args[1 - side]);
      if (feature.form !== Form.Declared || indexIn(this.trackNames, feature.name) < 0 || !isFinite(amount)) continue;
      thresholds.push(
        Value.object(3)
          .define(Value.text("feature"), Value.string(feature.name))
          .define(Value.text("op"), Value.text((side ? this.mirrored : this.operators)[operator]))
          .define(Value.text("value"), Value.float(amount)),
      );
    }
    for (let i = 0; i < node.args.length; i++) this.search(node.args[i], thresholds);
  }
}

/** For each rule of a sound policy, its `{ feature, op, value }`. */
export function thresholdsIn(source: Text): Value[][] {
  enforceDeadline(false);
  const job = new Compilation(new Emitter(Dialect.Policy, false, false, false), new Patterns(false, false), "");
  const survey = new Survey(job);
  readDocument(survey, new Part(parse(source, <i32>source.length) as Value, job));
  return survey.found;
}
