import { HostBytes } from "../abi/host-bytes";
import { Carrier, Command, commandExists, Leaves, requireCarrier, requireCommand } from "../redis/command";
import { EventClass, Key, Kind, Mode } from "../redis/key";
import { openValue } from "./values";

/** Decrypts a field of the open key. It returns null if there is none. */
export function loadField(key: HostBytes, field: HostBytes): HostBytes | null {
  const stored = Key.field(field);
  return stored ? openValue(stored, key, field) : null;
}

/** Writes fields and their sealed values, in turn, to the open key, and leaves it open. Returns how many are new. */
export function putFields(key: HostBytes, pairs: HostBytes[]): i32 {
  requireCarrier(Carrier.Hset);
  const command = Command.named("HSET", 1 + pairs.length).add(key);
  let added = 0;
  for (let i = 0; i < pairs.length; i += 2) {
    if (Key.setField(pairs[i], pairs[i + 1])) added++;
    command.add(pairs[i]).add(pairs[i + 1]);
  }
  command.propagate();
  return added;
}

/** Does as `putFields`, and announces the change. */
export function saveFields(key: HostBytes, pairs: HostBytes[], event: string): i32 {
  const added = putFields(key, pairs);
  Key.changed(key, EventClass.Hash, event);
  return added;
}

let hasFieldExpiry = -1;

/** Fields can expire from Redis 7.4 and Valkey 9 on. */
function fieldsCanExpire(): bool {
  if (hasFieldExpiry < 0) hasFieldExpiry = commandExists("HPEXPIRETIME") || commandExists("HPEXPIREAT") ? 1 : 0;
  return hasFieldExpiry > 0;
}

/** Fails if `updateFields` could not do its work. */
export function requireFieldUpdates(): void {
  requireCarrier(Carrier.Hset);
  if (!fieldsCanExpire()) return;
  requireCommand("HPEXPIRETIME");
  requireCommand("HPEXPIREAT");
}

function expiriesOf(key: HostBytes, pairs: HostBytes[]): Leaves | null {
  requireFieldUpdates();
  const count = pairs.length / 2;
  const query = Command.named("HPEXPIRETIME", 3 + count)
    .add(key)
    .addWord("FIELDS")
    .add(HostBytes.ofInteger(count));
  for (let i = 0; i < count; i++) query.add(pairs[2 * i]);
  return query.attempt();
}

/** Does as `saveFields`, but it opens the key itself, and each field keeps its expiry. */
export function updateFields(key: HostBytes, pairs: HostBytes[], event: string): void {
  if (!pairs.length) return;
  const expiries = fieldsCanExpire() ? expiriesOf(key, pairs) : null;
  Key.openAs(key, Mode.Write, Kind.Hash);
  saveFields(key, pairs, event);
  for (let i = 0; expiries && i < expiries.count; i++) {
    if (expiries.integerAt(i) < 0) continue;
    Command.named("HPEXPIREAT")
      .add(key)
      .add(expiries.at(i))
      .addWord("FIELDS")
      .addWord("1")
      .add(pairs[2 * i])
      .run();
  }
}
