import { Text } from "../abi/text";
import { Carrier, Command, requireCarrier } from "../redis/command";
import { EventClass, Key, Kind, Mode, NO_EXPIRY } from "../redis/key";
import { openValue, sealValue } from "./values";

/** Opens the key and decrypts its string. Null if there is none. */
export function loadString(key: Text, mode: Mode): Text | null {
  return Key.openAs(key, mode, Kind.String) ? openValue(Key.value(), key) : null;
}

/** Writes to the open key. Replicas and the AOF get a native SET, so they need no key. */
export function saveSealed(key: Text, sealed: Text, expiry: i64, event: string): void {
  requireCarrier(Carrier.Set);
  const command = Command.named("SET").add(key).add(sealed);
  Key.setString(sealed, expiry);
  if (expiry !== NO_EXPIRY) command.addWord("PXAT").add(Text.ofInteger(expiry));
  command.propagate();
  Key.changed(key, EventClass.String, event);
}

/** Replaces the open key's string, and keeps its expiry. */
export function updateString(key: Text, plain: Text, event: string): void {
  saveSealed(key, sealValue(plain, key), Key.expiry(), event);
}
