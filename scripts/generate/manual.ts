// Writes the manual's tables of kinds, horizons and input types.

import { type Declarations, type Kind, namesOf, optionsOf, type Part } from "./declarations.js";
import { code, inWords, table } from "./text.js";

const listed = (parts: { name: string }[]): string => inWords(namesOf(parts).map(code));
const totalsIn = (kinds: Kind[]): Kind[] => kinds.filter(({ takesEveryHorizon }) => takesEveryHorizon);

/** Returns a row for each form of state. A total's is its horizon's. */
function stateRows({ kinds, horizons, mark }: Declarations, about: (part: Part) => string): string[][] {
  const totals = inWords(namesOf(totalsIn(kinds)).map(code), "or");
  const rowsOf = (parts: Part[], start: string): string[][] =>
    [...new Set(parts.map(about))].map((text) => [
      start + inWords(namesOf(parts.filter((part) => about(part) === text)).map(code), "or"),
      text,
    ]);
  return [
    ...rowsOf(horizons, `${totals}, with `),
    ...rowsOf(
      kinds.filter(({ takesEveryHorizon }) => !takesEveryHorizon),
      "",
    ),
    ["A mark", about(mark)],
  ];
}

export function policyTables(declared: Declarations): Record<string, string> {
  const { kinds, horizons, inputTypes } = declared;
  const forTotals = horizons.filter(({ isForEveryKind }) => !isForEveryKind);
  return {
    types: table(
      ["Type", "Takes", "Can be in `by`"],
      inputTypes.map(({ name, meaning, mostBytes, canIdentify }) => [
        code(name),
        mostBytes ? `${meaning}. At most ${mostBytes.toLocaleString("en")} bytes` : meaning,
        canIdentify ? "Yes" : "No",
      ]),
    ),
    kinds: table(
      ["Kind", "What a rule sees"],
      kinds.map(({ name, takes, meaning }) => [code(`${name}: <${takes}>`), meaning]),
    ),
    horizons: `${table(
      ["Horizon", "Meaning"],
      horizons.map(({ name, example, meaning }) => [code(`${name}: ${example}`), meaning]),
    )}\n\n${listed(forTotals)} are only for ${listed(totalsIn(kinds))}.`,
    options: table(
      ["Option", "Meaning"],
      [
        [
          code("undo_on"),
          `For ${listed(kinds.filter(({ canUndo }) => canUndo))}: events that take their amount off the newest entries, down to zero, before the rules run. This is a refund`,
        ],
        ...optionsOf(declared).map(({ name, owners, meaning }) => [
          code(name),
          `For ${inWords(owners.map(code))}: ${meaning}`,
        ]),
      ],
    ),
    sizes: table(
      ["Each", "At most, in bytes"],
      stateRows(declared, ({ mostBytes }) => mostBytes),
    ),
  };
}

export function formatTables(declared: Declarations): Record<string, string> {
  const { kinds, horizons, mark } = declared;
  const codes = (parts: Part[]): string => parts.map((part) => `${part.code} ${code(part.name)}`).join(", ");
  const chunks = table(
    ["State", "Chunk"],
    stateRows(declared, ({ storedAs }) => storedAs),
  );
  return {
    sections: `The kinds are ${codes(kinds)}, and ${mark.code} for a mark. The horizons are ${codes(horizons)}.\n\n${chunks}`,
  };
}
