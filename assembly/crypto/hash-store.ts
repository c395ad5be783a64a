import { Text } from "../abi/text";
import { Command } from "../redis/command";
import { EventClass, Key, Kind, Mode } from "../redis/key";
import { openValue } from "./values";

/** Decrypts a field of the open key. Null if there is none. */
export function loadField(key: Text, field: Text): Text | null {
  const stored = Key.field(field);
  return stored ? openValue(stored, key, field) : null;
}

/** Writes fields and their sealed values, in turn, to the open key, as HSET would. Returns how many are new. */
export function saveFields(key: Text, pairs: Text[], event: string): i32 {
  const command = Command.named("HSET", 1 + pairs.length).add(key);
  let added = 0;
  for (let i = 0; i < pairs.length; i += 2) {
    if (Key.setField(pairs[i], pairs[i + 1])) added++;
    command.add(pairs[i]).add(pairs[i + 1]);
  }
  command.propagate();
  Key.changed(key, EventClass.Hash, event);
  return added;
}

let hasFieldExpiry = -1;

/** Fields can expire from Redis 7.4 and Valkey 9 on. */
function fieldsCanExpire(): bool {
  if (hasFieldExpiry < 0) {
    const found = Command.named("COMMAND").addWord("INFO").addWord("HPEXPIRETIME").attempt();
    hasFieldExpiry = !found || found.count > 1 ? 1 : 0;
  }
  return hasFieldExpiry > 0;
}

/** As `saveFields`, but it opens the key itself, and each field keeps its expiry. */
export function updateFields(key: Text, pairs: Text[], event: string): void {
  const count = pairs.length / 2;
  if (!count) return;
  const query = Command.named("HPEXPIRETIME", 3 + count)
    .add(key)
    .addWord("FIELDS")
    .add(Text.ofInteger(count));
  for (let i = 0; i < count; i++) query.add(pairs[2 * i]);
  const expiries = fieldsCanExpire() ? query.attempt() : null;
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
