// A subject's features and marks.

import { Bytes, isDigit } from "../../abi/bytes";
import { parseDecimal } from "../../abi/numbers";
import { CelType, Kind, kindIn, nullable } from "../../engine/dialects/cel/types";
import { Type } from "../../json/value";
import { zoneExists } from "../../values/zones";
import { DocumentNode } from "../document/node";
import { MAX_CAP } from "../model/features/recent";
import { Feature, FeaturePlan, Horizon } from "../model/plan";
import { Draft } from "./draft";

/** In the order of their enums. */
export const FEATURES = "count sum distinct new last since";
export const HORIZONS = "within each drains halflife";
const PERIODS = "minute hour day week month year";
const DEFAULT_CAP = 64;
const DEFAULT_FORGET: i64 = 86_400_000;
const MAX_DURATIONS = 64;
const CHECK: u64 = 1;

/** The position among the choices of the one member that the part has. */
function theOne(part: DocumentNode, choices: string, what: string): i32 {
  const names = choices.split(" ");
  let found = -1;
  for (let i = 0; i < names.length; i++) {
    if (!part.find(names[i])) continue;
    if (found >= 0) part.reject(`a feature has one ${what}, but this has both ${names[found]} and ${names[i]}`);
    found = i;
  }
  if (found < 0) part.reject(`a feature needs a ${what}: ${choices.replaceAll(" ", ", ")}`);
  return found;
}

function refuseUnless(part: DocumentNode, name: string, isAllowed: bool, owners: string): void {
  if (!isAllowed && part.find(name)) part.get(name).reject(`it is only for ${owners}`);
}

/** `10/1s`, or `10/s`. */
function readDrain(track: FeaturePlan, part: DocumentNode): void {
  const text = part.value.is(Type.String) ? part.text() : Bytes.allocate(0);
  const slash = text.indexOf(Bytes.of("/"));
  track.rate = slash > 0 ? parseDecimal(text.start, slash) : NaN;
  if (!(track.rate > 0 && isFinite(track.rate)))
    part.reject("it must be an amount above zero and a duration, as in 10/1s");
  const span = text.slice(slash + 1, text.length);
  track.span = part.duration(span.length && !isDigit(span.at(0)) ? Bytes.of(`1${span.toString()}`) : span);
}

function readHorizon(draft: Draft, track: FeaturePlan, part: DocumentNode): void {
  track.horizon = theOne(part, HORIZONS, "horizon");
  const name = HORIZONS.split(" ")[track.horizon];
  const horizon = part.get(name);
  refuseUnless(part, name, track.isAmount || track.horizon === Horizon.Within, "count and sum; use within");
  refuseUnless(part, "zone", track.horizon === Horizon.Each, "each");
  if (track.horizon === Horizon.Drains) readDrain(track, horizon);
  else if (track.horizon !== Horizon.Each) track.span = horizon.duration();
  else {
    track.period = horizon.choice(horizon.text(), PERIODS, "period");
    const zone = part.find("zone");
    if (zone && !zoneExists(zone.text()))
      zone.reject(`unknown time zone${zone.naming(zone.text(), [])}; use an IANA name, such as Europe/Oslo`);
    track.zone = draft.text(zone ? zone.text() : Bytes.of("UTC"));
  }
}

/** Returns the type that rules see. */
function readExpression(draft: Draft, track: FeaturePlan, part: DocumentNode): CelType {
  const feature = track.feature;
  const isCondition = feature === Feature.Count || feature === Feature.Since;
  const expression = isCondition
    ? draft.check(part, Kind.Bool, "a condition")
    : feature === Feature.Sum
      ? draft.check(part, Kind.Number, "a number")
      : draft.check(part, Kind.Dyn, "a value");
  const type = expression.root.type;
  if (kindIn(type) === Kind.Type) part.reject("it must be a value, not a type");
  track.expression = draft.emit(expression);
  draft.expressions.push(expression);
  if (feature === Feature.Last) draft.spellings.set(track.slot, draft.respeller.spellingOf(expression.root));
  track.kind = kindIn(type);
  // Counts are numbers too, so that a ratio of two is not truncated.
  if (track.includesEvent) return Kind.Number;
  if (feature === Feature.New) return Kind.Bool;
  return nullable(feature === Feature.Since ? Kind.Duration : track.kind);
}

export function readFeature(draft: Draft, track: FeaturePlan, part: DocumentNode): CelType {
  part.allow(`${FEATURES} ${HORIZONS} zone cap on keep reset_on undo_on`);
  track.feature = Feature.Count + theOne(part, FEATURES, "kind");
  readHorizon(draft, track, part);
  refuseUnless(part, "cap", track.feature === Feature.Distinct || track.feature === Feature.New, "distinct and new");
  refuseUnless(part, "undo_on", track.isAmount, "count and sum");
  const cap = part.find("cap");
  track.cap = cap ? <i32>cap.integer(1, MAX_CAP) : DEFAULT_CAP;
  track.on = draft.eventsIn(part.find("on"), CHECK);
  track.resetOn = draft.eventsIn(part.find("reset_on"), 0);
  track.undoOn = draft.eventsIn(part.find("undo_on"), 0);
  track.keep = draft.actionsIn(part.find("keep"));
  return readExpression(draft, track, part.get(FEATURES.split(" ")[track.feature - Feature.Count]));
}

export function readMark(draft: Draft, track: FeaturePlan, part: DocumentNode): CelType {
  const items = part.allow("for forget").get("for").oneOrMore(MAX_DURATIONS, "durations");
  const durations: i64[] = [];
  for (let i = 0; i < items.length; i++) durations.push(items[i].duration());
  const forget = part.find("forget");
  track.feature = Feature.Mark;
  draft.expressions.push(null);
  track.durations = draft.numbers<i64>(durations);
  track.durationCount = durations.length;
  track.span = forget ? forget.duration() : DEFAULT_FORGET;
  return Kind.Bool;
}
