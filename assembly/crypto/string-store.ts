import { enabled, failWith, Setting } from "../abi/call";
import { HostBytes } from "../abi/host-bytes";
import { key_open_sealed } from "../abi/imports/redis";
import { Carrier, Command, requireCarrier } from "../redis/command";
import { EventClass, Key, Kind, Mode, NO_EXPIRY, WRONG_TYPE } from "../redis/key";
import { Purpose, prefixFor } from "./envelope";
import { failToOpenValue, openValue, sealValue, tryOpenOld } from "./values";

/** `key_open_sealed` returns this for an envelope that has been tried. */
const REFUSED = i32.MIN_VALUE;

/** Deals with a key that is missing, of another type, in another format than is written now, or damaged. */
function loadUnusual(key: HostBytes, outcome: i32): HostBytes | null {
  if (outcome === ~Kind.None) return null;
  if (outcome === ~Kind.String) return openValue(Key.value(), key);
  if (outcome !== REFUSED) failWith(WRONG_TYPE);
  const plain = tryOpenOld(Key.value());
  if (!plain) failToOpenValue(Key.value(), key, null);
  return plain;
}

/** Opens the key and decrypts its string. It returns null if there is none. */
export function loadString(key: HostBytes, mode: Mode): HostBytes | null {
  const prefix = inline.always(prefixFor(Purpose.String));
  const outcome = key_open_sealed(key.handle, mode, prefix, enabled(Setting.ChaCha), enabled(Setting.BindNames));
  return outcome < 0 ? loadUnusual(key, outcome) : HostBytes.at(outcome);
}

/** Writes to the open key. Replicas and the AOF get a native SET, so they need no key. */
export function saveSealed(key: HostBytes, sealed: HostBytes, expiry: i64, event: string): void {
  requireCarrier(Carrier.Set);
  const command = Command.named("SET").add(key).add(sealed);
  Key.setString(sealed, expiry);
  if (expiry !== NO_EXPIRY) command.addWord("PXAT").add(HostBytes.ofInteger(expiry));
  command.propagate();
  Key.changed(key, EventClass.String, event);
}

/** Replaces the open key's string, and keeps its expiry. */
export function updateString(key: HostBytes, plain: HostBytes, event: string): void {
  saveSealed(key, sealValue(plain, key), Key.expiry(), event);
}
