// Writes the parts of policy.schema.json that name kinds, horizons and input types. The rest of that file is edited by hand.

import { type Declarations, type Kind, namesOf, optionsOf } from "./declarations.js";
import { inWords, plain } from "./text.js";

type Schema = Record<string, unknown>;

const EXPRESSIONS: Record<Kind["takes"], string[]> = {
  condition: ["string", "boolean"],
  number: ["string", "number"],
  value: ["string", "number", "boolean"],
};

const requiring = (names: string[]): Schema[] => names.map((name) => ({ required: [name] }));

/** `common` has the members that every feature can have, and `undo_on`. */
function featureSchema(declared: Declarations, common: Schema): Schema {
  const { kinds, horizons } = declared;
  const options = optionsOf(declared);
  const totals = namesOf(kinds.filter(({ takesEveryHorizon }) => takesEveryHorizon));
  const forTotals = horizons.filter(({ isForEveryKind }) => !isForEveryKind);
  return {
    description: `It has one kind (${inWords(namesOf(kinds), "or")}) and one horizon (${inWords(namesOf(horizons), "or")}).`,
    type: "object",
    additionalProperties: false,
    properties: Object.fromEntries([
      ...kinds.map(({ name, takes, meaning }) => [
        name,
        { description: plain(`It takes a ${takes} in CEL. ${meaning}`), type: EXPRESSIONS[takes] },
      ]),
      ...horizons.map(({ name, meaning, schema, isForEveryKind }) => [
        name,
        {
          description: plain(isForEveryKind ? meaning : `${meaning}. It is for ${inWords(totals)}`),
          ...JSON.parse(schema),
        },
      ]),
      ...options.map(({ name, owners, meaning, schema }) => [
        name,
        { description: plain(`For ${inWords(owners)}: ${meaning}`), ...JSON.parse(schema) },
      ]),
      ...Object.entries(common),
    ]),
    allOf: [{ oneOf: requiring(namesOf(kinds)) }, { oneOf: requiring(namesOf(horizons)) }],
    dependencies: Object.fromEntries([
      ...forTotals.map(({ name }) => [name, { anyOf: requiring(totals) }]),
      ["undo_on", { anyOf: requiring(namesOf(kinds.filter(({ canUndo }) => canUndo))) }],
      ...options.map(({ name, owners }) => [name, { anyOf: requiring(owners) }]),
    ]),
  };
}

export function policySchema(declared: Declarations, old: string): string {
  const { inputTypes } = declared;
  const schema = JSON.parse(old);
  const { definitions } = schema;
  const { on, keep, reset_on, undo_on } = definitions.feature.properties;
  definitions.feature = featureSchema(declared, { on, keep, reset_on, undo_on });
  const meanings = inputTypes.map(({ name, meaning }) => plain(`${name}: ${meaning}`));
  definitions.type = {
    description: [...meanings, "With ? after the type, missing and null both read as null."].join("\n"),
    enum: ["", "?"].flatMap((mark) => namesOf(inputTypes).map((name) => name + mark)),
  };
  const ids = inWords(namesOf(inputTypes.filter(({ canIdentify }) => canIdentify)), "or");
  definitions.subject.properties.by.description = `The input field, or a list of them, that says who it is. Each is a ${ids}.`;
  return JSON.stringify(schema, null, 2);
}
