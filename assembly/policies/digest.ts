import { Bytes } from "../abi/bytes";
import * as host from "../abi/host";
import { spendBytes } from "../json/budget";

/** SipHash's key, so that the same bytes hash differently for each use. The numbers are part of the stored format. */
export const enum Hashed {
  Name = 1,
  String = 2,
  Json = 3,
  Call = 4,
}

/** Never 0. It is the same on every machine, and is no secret: a value that can be guessed can be checked against it. */
export function digest(use: Hashed, bytes: Bytes): u64 {
  spendBytes(bytes.length);
  return max<u64>(host.siphash(use, 0, bytes.start, bytes.length), 1);
}
