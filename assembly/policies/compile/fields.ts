// The declared types of a policy's input and secrets.

import { Declaration } from "../../engine/dialects/cel/environment";
import { Kind, nullable } from "../../engine/dialects/cel/types";
import { ROOT, Use } from "../../json/selection";
import { Value } from "../../json/value";
import { DocumentNode } from "../document/node";
import { Field } from "../model/plan";
import { Spelling } from "../model/spelling";
import { Draft } from "./draft";

const MAX_FIELDS = 1000;
const TYPES = "string caseless username bool list map int number ip timestamp";
/** These are in the order of `TYPES`, which starts with a string of each `Spelling`. */
const KINDS: StaticArray<i32> = [
  Kind.String,
  Kind.String,
  Kind.String,
  Kind.Bool,
  Kind.List,
  Kind.Map,
  Kind.Int,
  Kind.Number,
  Kind.Ip,
  Kind.Timestamp,
];

/** Returns the field's type as a policy writes it, with no `?`. */
export function typeOf(field: Field): string {
  return TYPES.split(" ")[KINDS.indexOf(field.kind) + field.spelling];
}

/** Expressions will know it as `owner.name`. */
export function declareField(draft: Draft, owner: string, name: Value, part: DocumentNode, slot: i32): Field {
  const text = part.text();
  const field = new Field();
  field.isOptional = text.length > 0 && text.at(text.length - 1) === 0x3f;
  const type = part.choice(text.slice(0, text.length - <i32>field.isOptional), TYPES, "type");
  field.kind = KINDS[type];
  field.spelling = field.kind === Kind.String ? type : Spelling.Exact;
  draft.spellings.set(slot, field.spelling);
  field.name = draft.text(name.bytes);
  field.slot = slot;
  const declaration = Declaration.variable(field.isOptional ? nullable(field.kind) : field.kind, slot);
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
