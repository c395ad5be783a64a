// The declared types of a policy's input and secrets.

import { Declaration } from "../../engine/dialects/cel/environment";
import { nullable } from "../../engine/dialects/cel/types";
import { ROOT, Use } from "../../json/selection";
import { Value } from "../../json/value";
import { DocumentNode } from "../document/node";
import { INPUT_TYPES, InputType, typeFor } from "../model/inputs/input";
import { Field } from "../model/plan";
import { Draft } from "./draft";

const MAX_FIELDS = 1000;

/** Expressions will know it as `owner.name`. */
export function declareField(draft: Draft, owner: string, name: Value, part: DocumentNode, slot: i32): Field {
  const text = part.text();
  const field = new Field();
  field.isOptional = text.length > 0 && text.at(text.length - 1) === 0x3f;
  const names = INPUT_TYPES.map<string>((type: InputType) => type.name).join(" ");
  field.type = part.choice(text.slice(0, text.length - <i32>field.isOptional), names, "type");
  const kind = typeFor(field).kind;
  draft.spellings.set(slot, typeFor(field).spelling);
  field.name = draft.text(name.bytes);
  field.slot = slot;
  const declaration = Declaration.variable(field.isOptional ? nullable(kind) : kind, slot);
  draft.names.add(`${owner}.${name.bytes.toString()}`, declaration);
  return field;
}

/** A field's slot is filled as the input is read, and then again with its typed value. */
export function readInput(draft: Draft, input: DocumentNode): void {
  const count = input.members(MAX_FIELDS, "input fields");
  for (let i = 0; i < count; i++) {
    const name = input.identifierAt(i);
    draft.fields.push(
      declareField(draft, "input", name, input.at(i), draft.job.out.input.add(ROOT, name.bytes, Use.Whole)),
    );
    draft.fieldNames.push(name.bytes);
  }
}
