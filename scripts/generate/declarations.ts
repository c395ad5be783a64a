// Reads what the guest declares of itself. assembly/declarations.ts writes it, and each member is described there.

import { readFileSync } from "node:fs";

/** An error's code, and one of its openings. */
export interface Reason {
  code: string;
  thrownAs: string;
  meaning: string;
  opening: string;
  ending: string;
}

/** All that is generated comes from this. */
export interface Declarations {
  reasons: Reason[];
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
