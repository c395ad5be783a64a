import { Bytes } from "../../abi/bytes";

const MAX_LENGTH = 140;
/** The most pairs of letters that one hint compares. */
const MAX_WORK = 2_000_000;

/** Returns how many letters must be added, dropped, changed or swapped with the next. Letter case is free. */
function distance(left: Bytes, right: Bytes, table: StaticArray<u8>): i32 {
  const width = right.length + 1;
  for (let i = 0; i <= left.length; i++)
    for (let j = 0; j < width; j++) {
      let best = i + j;
      if (i && j) {
        const isSame = (left.at(i - 1) | 0x20) === (right.at(j - 1) | 0x20);
        best = min<i32>(table[(i - 1) * width + j], table[i * width + j - 1]) + 1;
        best = min<i32>(best, <i32>table[(i - 1) * width + j - 1] + <i32>!isSame);
        if (i > 1 && j > 1 && left.at(i - 1) === right.at(j - 2) && left.at(i - 2) === right.at(j - 1))
          best = min<i32>(best, <i32>table[(i - 2) * width + j - 2] + 1);
      }
      table[i * width + j] = <u8>min(best, 200);
    }
  return table[left.length * width + right.length];
}

/** Returns `; did you mean "x"?`, or nothing if no known name is near. */
export function hint(name: Bytes, known: Bytes[]): string {
  if (name.length > MAX_LENGTH) return "";
  const table = new StaticArray<u8>((MAX_LENGTH + 1) * (MAX_LENGTH + 1));
  let nearest: Bytes | null = null;
  let least = 2 + name.length / 3;
  for (let i = 0, work = 0; i < known.length && work < MAX_WORK; i++) {
    const candidate = known[i];
    if (candidate.length > MAX_LENGTH || abs(candidate.length - name.length) >= least) continue;
    work += name.length * candidate.length;
    const edits = distance(name, candidate, table);
    // Over half of the letters must be right, or any short word would be near every other.
    if (edits >= least || 2 * edits >= max(name.length, candidate.length)) continue;
    least = edits;
    nearest = candidate;
  }
  return nearest ? `; did you mean ${nearest.quoted()}?` : "";
}
