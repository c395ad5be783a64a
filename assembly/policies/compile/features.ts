// Reads a subject's features and marks. What each kind and horizon takes is in its declaration.

import { CelType, Kind, kindIn } from "../../engine/dialects/cel/types";
import { DocumentNode, inWords } from "../document/node";
import { HORIZONS, Horizon } from "../model/horizons/horizon";
import { WITHIN } from "../model/horizons/within";
import { FeatureKind, KINDS, Takes } from "../model/kinds/kind";
import { MARK } from "../model/kinds/mark";
import { FeatureOption, optionsOf } from "../model/options";
import { FeaturePlan } from "../model/plan";
import { tagOf } from "../model/tags";
import { Draft, ON_CHECK } from "./draft";

const DEFAULT_FORGET: i64 = 86_400_000;
const MAX_DURATIONS = 64;

function namesOf<T>(declared: T[]): string[] {
  const names: string[] = [];
  for (let i = 0; i < declared.length; i++) names.push(declared[i].name);
  return names;
}

/** Returns the one of the declared kinds or horizons that the part has a member for. */
function theOne<T>(part: DocumentNode, declared: T[], what: string): T {
  let found = -1;
  for (let i = 0; i < declared.length; i++) {
    if (!part.find(declared[i].name)) continue;
    if (found >= 0)
      part.reject(`a feature has one ${what}, but this has both ${declared[found].name} and ${declared[i].name}`);
    found = i;
  }
  if (found < 0) part.reject(`a feature needs a ${what}: ${namesOf<T>(declared).join(", ")}`);
  return declared[found];
}

function refuseMember(part: DocumentNode, name: string, owners: string[], remedy: string = ""): void {
  if (part.find(name)) part.get(name).reject(`it is only for ${inWords(owners, "and")}${remedy}`);
}

/** Refuses each option that belongs to others of the declared kinds or horizons, and not to the chosen one. */
function refuseOthersOptions<T>(part: DocumentNode, declared: T[], chosen: T): void {
  const options = optionsOf<T>(declared);
  for (let i = 0; i < options.length; i++) {
    if (chosen.options.includes(options[i])) continue;
    const owners: string[] = [];
    for (let j = 0; j < declared.length; j++)
      if (declared[j].options.includes(options[i])) owners.push(declared[j].name);
    refuseMember(part, options[i].name, owners);
  }
}

function readOptions(draft: Draft, feature: FeaturePlan, part: DocumentNode, options: FeatureOption[]): void {
  for (let i = 0; i < options.length; i++) options[i].read(feature, part.find(options[i].name), draft.job);
}

function readExpression(draft: Draft, feature: FeaturePlan, kind: FeatureKind, part: DocumentNode): void {
  const expression =
    kind.takes === Takes.Condition
      ? draft.check(part, Kind.Bool, "a condition")
      : kind.takes === Takes.Number
        ? draft.check(part, Kind.Number, "a number")
        : draft.check(part, Kind.Dyn, "a value");
  feature.valueKind = kindIn(expression.root.type);
  if (feature.valueKind === Kind.Type) part.reject("it must be a value, not a type");
  feature.expression = draft.emit(expression);
  draft.expressions.push(expression);
  if (kind.showsItsValue) draft.spellings.set(feature.slot, draft.respeller.spellingOf(expression.root));
}

/** Returns the type that rules see, as `readMark` does. */
export function readFeature(draft: Draft, feature: FeaturePlan, part: DocumentNode): CelType {
  const options = namesOf<FeatureOption>(optionsOf<Horizon>(HORIZONS).concat(optionsOf<FeatureKind>(KINDS)));
  const members = namesOf<FeatureKind>(KINDS).concat(namesOf<Horizon>(HORIZONS)).concat(options);
  part.allow(`${members.join(" ")} on keep reset_on undo_on`);
  const kind = theOne<FeatureKind>(part, KINDS, "kind");
  const horizon = theOne<Horizon>(part, HORIZONS, "horizon");
  feature.tag = tagOf(kind.code, horizon.code);

  if (horizon !== WITHIN && !kind.takesEveryHorizon) {
    const owners = KINDS.filter((each: FeatureKind) => each.takesEveryHorizon);
    refuseMember(part, horizon.name, namesOf<FeatureKind>(owners), `; use ${WITHIN.name}`);
  }
  refuseOthersOptions<Horizon>(part, HORIZONS, horizon);
  horizon.read(feature, part.get(horizon.name));
  readOptions(draft, feature, part, horizon.options);

  refuseOthersOptions<FeatureKind>(part, KINDS, kind);
  if (!kind.canUndo)
    refuseMember(part, "undo_on", namesOf<FeatureKind>(KINDS.filter((each: FeatureKind) => each.canUndo)));
  readOptions(draft, feature, part, kind.options);
  feature.on = draft.eventsIn(part.find("on"), ON_CHECK);
  feature.resetOn = draft.eventsIn(part.find("reset_on"), 0);
  feature.undoOn = draft.eventsIn(part.find("undo_on"), 0);
  feature.keep = draft.actionsIn(part.find("keep"));
  readExpression(draft, feature, kind, part.get(kind.name));
  return kind.type(feature.valueKind);
}

export function readMark(draft: Draft, feature: FeaturePlan, part: DocumentNode): CelType {
  const items = part.allow("for forget").get("for").oneOrMore(MAX_DURATIONS, "durations");
  const durations: i64[] = [];
  for (let i = 0; i < items.length; i++) durations.push(items[i].duration());
  const forget = part.find("forget");
  feature.tag = tagOf(MARK.code, WITHIN.code);
  draft.expressions.push(null);
  feature.durations = draft.numbers<i64>(durations);
  feature.durationCount = durations.length;
  feature.span = forget ? forget.duration() : DEFAULT_FORGET;
  return MARK.type(Kind.Dyn);
}
