// Reads what the guest declares of itself. assembly/declarations.ts writes it.

import { readFileSync } from "node:fs";

/** An error's code, and one of its openings. */
export interface Reason {
  code: string;
  thrownAs: string;
  meaning: string;
  opening: string;
  ending: string;
}

/** A member of a feature that only some kinds or horizons have. */
export interface Option {
  name: string;
  meaning: string;
  schema: string;
  typeScript: string;
}

/** What a kind and a horizon both declare. */
export interface Part {
  name: string;
  code: number;
  options: Option[];
  meaning: string;
  storedAs: string;
  mostBytes: string;
}

/** A kind of feature. */
export interface Kind extends Part {
  takes: "condition" | "number" | "value";
  takesEveryHorizon: boolean;
  canUndo: boolean;
  includesEvent: boolean;
  /** The CEL type that rules see. */
  gives: string;
  mayGiveNull: boolean;
}

/** A horizon of a feature. */
export interface Horizon extends Part, Option {
  isForEveryKind: boolean;
  example: string;
}

/** A type of a field or a secret. */
export interface InputType {
  name: string;
  canIdentify: boolean;
  mostBytes: number;
  wanted: string;
  meaning: string;
  json: string;
  typeScript: string;
}

/** All that is generated comes from this. */
export interface Declarations {
  reasons: Reason[];
  kinds: Kind[];
  mark: Kind;
  horizons: Horizon[];
  inputTypes: InputType[];
}

interface Guest {
  memory: { buffer: ArrayBuffer };
  declarations(): number;
}

declare const WebAssembly: { instantiate(code: Buffer, imports: object): Promise<{ instance: { exports: Guest } }> };

function hostFunction(name: string): () => number {
  return () => {
    if (name === "out_of_time") return 0;
    throw new Error(`a declaration was refused, or needs the host's ${name}`);
  };
}

export async function readDeclarations(path: string): Promise<Declarations> {
  const functions = new Proxy({}, { get: (_, name) => hostFunction(String(name)) });
  const { instance } = await WebAssembly.instantiate(readFileSync(path), new Proxy({}, { get: () => functions }));
  const { memory, declarations } = instance.exports;
  const [start, length] = new Uint32Array(memory.buffer, declarations(), 2);
  return JSON.parse(Buffer.from(memory.buffer, start, length).toString());
}

export const namesOf = (declared: { name: string }[]): string[] => declared.map(({ name }) => name);

/** Returns each option once, with the names of the horizons or kinds that take it. */
export function optionsOf({ horizons, kinds }: Declarations): (Option & { owners: string[] })[] {
  const parts: Part[] = [...horizons, ...kinds];
  const options = new Map(parts.flatMap(({ options }) => options.map((option) => [option.name, option] as const)));
  return [...options.values()].map((option) => ({
    ...option,
    owners: namesOf(parts.filter(({ options }) => namesOf(options).includes(option.name))),
  }));
}
