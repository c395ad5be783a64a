// The dialects that this build has. assembly/dialects.ts defines them when the guest starts.

import { Bytes } from "../abi/bytes";
import { HostBytes } from "../abi/host-bytes";
import { Compilation } from "./compilation";
import { Dialect } from "./program";

/** A dialect's compiler, which emits one expression, or fails, saying where and why. */
export type FrontEnd = (source: HostBytes, job: Compilation) => void;

const MOST = 16;
const NAMES = memory.data(4 * MOST);
const FRONT_ENDS = memory.data(4 * MOST);

/** Registers a dialect. The name is a literal in upper case. */
export function defineDialect(dialect: Dialect, name: string, frontEnd: FrontEnd): void {
  store<string>(NAMES + 4 * dialect, name);
  store<FrontEnd>(FRONT_ENDS + 4 * dialect, frontEnd);
}

export function isDialect(number: u32): bool {
  return number < <u32>MOST && load<usize>(NAMES + 4 * number) !== 0;
}

export function dialectName(dialect: Dialect): string {
  return load<string>(NAMES + 4 * dialect);
}

export function frontEndOf(dialect: Dialect): FrontEnd {
  return load<FrontEnd>(FRONT_ENDS + 4 * dialect);
}

export function dialectNames(): string[] {
  const names: string[] = [];
  for (let dialect = 0; dialect < MOST; dialect++) if (isDialect(dialect)) names.push(dialectName(dialect));
  return names;
}

/** Returns the dialect of this name, in any letter case, or `Unstated` if there is none. */
export function dialectCalled(word: Bytes): Dialect {
  for (let dialect = 0; dialect < MOST; dialect++)
    if (isDialect(dialect) && word.is(dialectName(dialect))) return dialect;
  return Dialect.Unstated;
}
