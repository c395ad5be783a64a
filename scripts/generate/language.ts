// Writes the package's types and tables for the kinds, horizons and input types of the policy language.

import { type Declarations, type Kind, namesOf, optionsOf } from "./declarations.js";
import { inWords, NOTICE, plain, union } from "./text.js";

const EXPRESSIONS: Record<Kind["takes"], string> = {
  condition: "string | boolean",
  number: "string | number",
  value: "string | boolean | number",
};
const SHOWN: Record<string, string> = { number: "number", bool: "boolean", string: "string" };

const member = (meaning: string, declaration: string): string => `\n/** ${plain(meaning)} */\n${declaration};\n`;
// With `never`, a project that is not strict would take a duration such as "1h" for any string, and refuse it.
const without = (names: string[]): string => names.map((name) => `${name}?: undefined;`).join("");

/** Returns the members that a feature of this kind must not have. */
function barredBy(kind: Kind, declared: Declarations): string[] {
  const { kinds, horizons } = declared;
  return [
    ...namesOf(kinds.filter((other) => other !== kind)),
    ...namesOf(horizons.filter(({ isForEveryKind }) => !isForEveryKind && !kind.takesEveryHorizon)),
    ...new Set(
      kinds.flatMap(({ options }) => namesOf(options)).filter((name) => !namesOf(kind.options).includes(name)),
    ),
    ...(kind.canUndo ? [] : ["undo_on"]),
  ];
}

export function languageModule(declared: Declarations): string {
  const { kinds, horizons, inputTypes } = declared;
  const ofKinds = kinds.map(
    (kind) =>
      `{${member(kind.meaning, `${kind.name}: ${EXPRESSIONS[kind.takes]}`)}${without(barredBy(kind, declared))}}`,
  );
  const ofHorizons = horizons.map(
    ({ name, meaning, typeScript }) =>
      `{${member(meaning, `${name}: ${typeScript}`)}${without(namesOf(horizons).filter((other) => other !== name))}}`,
  );
  const options = optionsOf(declared).map(({ name, owners, meaning, typeScript }) =>
    member(`For ${inWords(owners)}: ${meaning}`, `${name}?: ${typeScript}`),
  );
  const shown = kinds
    .filter(({ includesEvent }) => includesEvent)
    .map(({ name, gives, mayGiveNull }) => `${name}: ${SHOWN[gives] ?? "unknown"}${mayGiveNull ? " | null" : ""};`);
  const checks = inputTypes.map(({ name, json, wanted, mostBytes }) => [name, { json, wanted, mostBytes }]);
  return `${NOTICE}

type Unit = "ms" | "s" | "sec" | "m" | "min" | "h" | "d";
/** A length of time, such as \`15min\`. */
export type Span = \`\${bigint}\${Unit}\`;
/** An amount in a time, such as \`10/1s\`. */
type Rate = \`\${number}/\${Span | Unit}\`;

/** The members that choose a feature's kind. Each is followed by an expression. */
export const KIND_NAMES = ${JSON.stringify(namesOf(kinds))} as const;

/** The name of a kind. */
export type KindName = (typeof KIND_NAMES)[number];

/** The name of a horizon. */
export type HorizonName = ${union(namesOf(horizons))};

/** A feature has exactly one kind. */
export type KindMembers = ${ofKinds.join(" | ")};

/** A feature has exactly one horizon. */
export type HorizonMembers = ${ofHorizons.join(" | ")};

/** The members that only some kinds or horizons take. */
export interface OptionMembers {${options.join("")}}

/** What the help desk gives for a feature of each kind that it shows. */
export interface ShownValues {${shown.join("")}}

/** What a caller gives for a field of each type. */
export interface InputValues {${inputTypes.map(({ name, typeScript }) => `${name}: ${typeScript};`).join("")}}

/** The name of an input type. */
export type InputTypeName = keyof InputValues;

/** The types that a subject can be known by. */
export type IdTypeName = ${union(namesOf(inputTypes.filter(({ canIdentify }) => canIdentify)))};

/** Each type's JSON, what an error says that it must be, and the most bytes that it has, or 0. */
export const INPUT_TYPES = ${JSON.stringify(Object.fromEntries(checks))} as const;
`;
}
