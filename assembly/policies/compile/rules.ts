import { Bytes } from "../../abi/bytes";
import { Kind } from "../../engine/dialects/cel/types";
import { DocumentNode, indexIn } from "../document/node";
import { kindFor } from "../model/kinds/kind";
import { isMark } from "../model/kinds/mark";
import { PolicyRule, Threshold } from "../model/plan";
import { Condition } from "./analysis";
import { Draft, ON_CHECK } from "./draft";
import { allowZeroCounts } from "./ratios";

export const MAX_RULES = 1000;
const MAX_EFFECTS = 256;

function refusePointless(draft: Draft, condition: Condition): void {
  const source = condition.expression.checked.source;
  for (let i = 0; i < condition.comparisons.length; i++) {
    const comparison = condition.comparisons[i];
    const feature = draft.features[comparison.feature];
    const why = kindFor(feature).refusalOf(feature, comparison.operator, comparison.limit, source.confidential);
    if (why) source.reject(comparison.node.start, why);
  }
}

/** Notes the feature or mark from which the rule's wait comes, if there is one. */
function findWait(draft: Draft, rule: PolicyRule, condition: Condition): void {
  const bare = draft.featureIn(condition.expression.root);
  if (bare >= 0 && isMark(draft.features[bare])) rule.watched = bare;
  const whole = condition.whole;
  if (!whole || whole.operator !== ">" || isNaN(whole.limit) || !kindFor(draft.features[whole.feature]).hasWait) return;
  rule.watched = whole.feature;
  rule.limit = whole.limit;
}

function readCondition(draft: Draft, rule: PolicyRule, part: DocumentNode): void {
  const expression = draft.check(part, Kind.Bool, "a condition");
  draft.analysis.swap();
  const condition = new Condition(expression, draft.featureInSlot);
  refusePointless(draft, condition);
  findWait(draft, rule, condition);
  allowZeroCounts(draft, expression.root);
  const thresholds = condition.thresholds;
  rule.thresholds = draft.records<Threshold>(thresholds);
  rule.thresholdCount = thresholds.length;
  draft.analysis.swap();
  rule.condition = draft.emit(expression);
  draft.conditions.push(condition);
}

function featuresIn(draft: Draft, part: DocumentNode | null, areMarks: bool): i32[] {
  const items = part ? part.oneOrMore(MAX_EFFECTS, "names") : ([] as DocumentNode[]);
  const features: i32[] = [];
  for (let i = 0; i < items.length; i++) {
    const name = items[i].text();
    const index = indexIn(draft.featureNames, name);
    if (index < 0)
      items[i].reject(`unknown ${areMarks ? "mark" : "feature"}${items[i].naming(name, draft.featureNames)}`);
    if (areMarks && !isMark(draft.features[index])) items[i].reject("it must be a mark, not a feature");
    features.push(index);
  }
  return features;
}

/** Returns a rule that has only an action. */
export function ruleGiving(draft: Draft, action: Bytes): PolicyRule {
  const rule = new PolicyRule();
  rule.action = draft.text(action);
  rule.actionBit = draft.actionBit(action);
  return rule;
}

export function actionOf(rule: DocumentNode): Bytes {
  return rule.allow("name if then on mark reset shadow").get("then").word();
}

export function readRules(draft: Draft, parts: DocumentNode[]): void {
  const names = new Set<string>();
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i];
    const rule = ruleGiving(draft, part.get("then").word());
    const name = part.get("name").word(true);
    if (names.has(name.toString())) part.get("name").reject(`the name is repeated${part.naming(name, [])}`);
    names.add(name.toString());
    rule.name = draft.text(name);
    draft.ruleNames.push(name);
    rule.on = draft.eventsIn(part.find("on"), ON_CHECK);
    const shadow = part.find("shadow");
    rule.isShadow = shadow !== null && shadow.flag();
    readCondition(draft, rule, part.get("if"));
    const marks = featuresIn(draft, part.find("mark"), true);
    const resets = featuresIn(draft, part.find("reset"), false);
    rule.marks = draft.numbers<i32>(marks);
    rule.markCount = marks.length;
    rule.resets = draft.numbers<i32>(resets);
    rule.resetCount = resets.length;
    draft.rules.push(rule);
  }
}
