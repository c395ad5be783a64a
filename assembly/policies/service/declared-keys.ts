// The keys that a caller has declared. A key that the policy derives is compared with them once, as it is named, and is then
// known by the declared one's handle.

import { Bytes, sameBytes } from "../../abi/bytes";
import { HostBytes } from "../../abi/host-bytes";

/** No key of a policy is longer. */
export const MAX_KEY_SIZE = 2900;

/** One of a list of declared keys. */
@unmanaged
export class DeclaredKey {
  next: DeclaredKey | null = null;
  /** Whether it has turned out to be one of the event's. */
  isOfEvent: bool = false;
  name: Bytes;

  constructor(public key: HostBytes) {
    this.name = key.head(MAX_KEY_SIZE + 1);
  }
}

/** The declared keys that follow one keyword, in the caller's order. */
@unmanaged
export class DeclaredKeys {
  first: DeclaredKey | null = null;
  count: i32 = 0;
  private last: DeclaredKey | null = null;

  add(key: HostBytes): void {
    const declared = new DeclaredKey(key);
    const last = this.last;
    if (last) last.next = declared;
    else this.first = declared;
    this.last = declared;
    this.count++;
  }

  /** Returns the first that has this name, or null, and takes note that it is one of the event's. */
  claim(start: usize, length: i32): HostBytes | null {
    let found: HostBytes | null = null;
    for (let each = this.first; each; each = (each as DeclaredKey).next) {
      if (each.name.length !== length || !sameBytes(each.name.start, start, length)) continue;
      each.isOfEvent = true;
      if (!found) found = each.key;
    }
    return found;
  }

  hasPrefix(start: usize, length: i32): bool {
    for (let each = this.first; each; each = (each as DeclaredKey).next)
      if (each.name.length >= length && sameBytes(each.name.start, start, length)) return true;
    return false;
  }

  /** Whether a key that `Keys` has named is among them. */
  has(key: HostBytes | null): bool {
    for (let each = this.first; each; each = (each as DeclaredKey).next) if (each.key === key) return true;
    return false;
  }
}

/** All that a call declares. */
@unmanaged
export class KeyDeclaration {
  states: DeclaredKeys = new DeclaredKeys();
  secrets: DeclaredKeys = new DeclaredKeys();
  /** Whether the call deals only with the subjects that it declares, so that the others need no name. */
  isAllThatMatters: bool = false;
}
