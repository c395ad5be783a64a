import { Bytes } from "../abi/bytes";
import * as host from "../abi/host";
import { spend } from "../json/budget";

function isAscii(text: Bytes): bool {
  for (let i = 0; i < text.length; i++) if (text.at(i) > 0x7f) return false;
  return true;
}

/** Beyond ASCII the host does it, as AssemblyScript's own gets a final sigma wrong. */
export function changeCase(text: Bytes, toUpper: bool): Bytes {
  if (isAscii(text)) return changeAsciiCase(text, toUpper);
  spend(1 + 2 * text.length + (text.length >> 2));
  const changed = Bytes.allocate(3 * text.length);
  changed.length = host.case_change(text.start, text.length, toUpper, changed.start);
  return changed;
}

/** It leaves other letters as they are. */
export function changeAsciiCase(text: Bytes, toUpper: bool): Bytes {
  spend(1 + (text.length >> 2));
  const first: u32 = toUpper ? 0x61 : 0x41;
  const out = Bytes.allocate(text.length);
  for (let i = 0; i < text.length; i++) out.set<u8>(i, <u8>(text.at(i) - first < 26 ? text.at(i) ^ 0x20 : text.at(i)));
  return out;
}
