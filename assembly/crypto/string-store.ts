import { HostBytes } from "../abi/host-bytes";
import { Carrier, Command, requireCarrier } from "../redis/command";
import { EventClass, Key, Kind, Mode, NO_EXPIRY } from "../redis/key";
import { openValue, sealValue } from "./values";

/** Opens the key and decrypts its string. Null if there is none. */
export function loadString(key: HostBytes, mode: Mode): HostBytes | null {
  return Key.openAs(key, mode, Kind.String) ? openValue(Key.value(), key) : null;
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
