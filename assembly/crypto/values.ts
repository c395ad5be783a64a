// Strings and hash fields, in whichever format the module's arguments call for. `field` is null for a string.

import { conceal } from "../abi/arena";
import { enabled, fail, Setting } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { sumOverflows } from "../abi/numbers";
import { integerOf } from "../redis/args";
import { failDecryption, failToOpen, hasKey, headerOf, isKeyLoaded, Purpose, seal, tryOpen } from "./envelope";
import { openLegacy, sealLegacy } from "./legacy";

export function purposeOf(field: HostBytes | null): Purpose {
  return field ? Purpose.Field : Purpose.String;
}

export function sealValue(plain: HostBytes, key: HostBytes, field: HostBytes | null = null): HostBytes {
  return enabled(Setting.Plugin) && !hasKey() ? sealLegacy(plain) : seal(plain, purposeOf(field), key, field);
}

/** Returns null if it does not open. */
export function tryOpenValue(stored: HostBytes, key: HostBytes, field: HostBytes | null): HostBytes | null {
  const header = inline.always(headerOf(stored));
  const plain = inline.always(tryOpen(stored, header, purposeOf(field), key, field));
  return plain ? plain : tryOpenOld(stored);
}

/** Opens what did not open as an envelope, if it is in the plug-in's format. Otherwise it returns null. */
export function tryOpenOld(stored: HostBytes): HostBytes | null {
  if (!enabled(Setting.Plugin)) return null;
  const header = headerOf(stored);
  // Old ciphertext can start like an envelope by chance, but not with one of our key ids as well.
  return header && isKeyLoaded(<u32>header) ? null : openLegacy(stored);
}

export function failToOpenValue(stored: HostBytes, key: HostBytes, field: HostBytes | null): void {
  const subject = field ? `field ${field.quoted()} of ${key.quoted()}` : key.quoted();
  const header = headerOf(stored);
  if (!header && enabled(Setting.Plugin))
    failDecryption(subject, "it is not encrypted, is damaged, or the plug-in has another key");
  failToOpen(
    subject,
    header,
    "it is damaged, or was sealed under another name; after a plain RENAME or COPY, use CRYPTO.RESEAL key FROM oldname",
  );
}

export function openValue(stored: HostBytes, key: HostBytes, field: HostBytes | null = null): HostBytes {
  const plain = tryOpenValue(stored, key, field);
  if (!plain) failToOpenValue(stored, key, field);
  return plain as HostBytes;
}

/** Does INCRBY's arithmetic. A missing value counts as 0. */
export function incremented(plain: HostBytes | null, by: i64, complaint: string): i64 {
  conceal();
  const value = plain ? integerOf(plain, complaint) : 0;
  if (sumOverflows(value, by)) fail("increment or decrement would overflow");
  return value + by;
}
