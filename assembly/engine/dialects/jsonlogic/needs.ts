// Notes what `val` could take for null. It is given the call's arguments, as written, and whether it stands within an
// iterator or a `try`'s fallback, where the data is not the input.

import { ROOT } from "../../../json/selection";
import { Type, Value } from "../../../json/value";
import { ITEM, Survey } from "../../needs";
import { logicText } from "./coerce";

function noteNames(survey: Survey, parent: i32, name: Value, count: i32): void {
  for (let i = 0; i < count; i++) {
    if (name.isContainer) {
      survey.anyName(parent);
      return;
    }
    parent = survey.name(parent, logicText(name));
    name = name.next;
  }
}

export function noteVal(survey: Survey, first: Value, count: i32, isScoped: bool): void {
  if (!count || !first.isContainer) noteNames(survey, isScoped ? ITEM : ROOT, first, count);
  else if (first.is(Type.Array) && first.length === 1) {
    // It climbs, to the input or to an item.
    noteNames(survey, ROOT, first.next, count - 1);
    if (isScoped) noteNames(survey, ITEM, first.next, count - 1);
  } else survey.anyName(ROOT);
}
