// All that a server holds, in a form that can be compared with another's although the real clock runs on.

import { fromPairs } from "./connection.js";

const BATCH = 2000;
const NO_KEY = -2;
/** What a stream's digest leaves out. */
const STREAM_FACTS = ["last-generated-id", "max-deleted-entry-id", "entries-added"];

const nameOf = (bytes) => JSON.stringify(bytes.toString("latin1"));
const earliest = (...expiries) => Math.min(...expiries.filter((expiry) => expiry >= 0));

/** Whether any hash has a field with an expiry, as Redis and Valkey each say it. */
export const hasExpiringFields = async (server) =>
  /(subexpiry|keys_with_volatile_items)=[1-9]/.test(await server.call("INFO", "keyspace"));

async function fieldEntries(server, key, expiry) {
  const flat = await server.bytes("HGETALL", key);
  const fields = flat.filter((_, i) => i % 2 === 0);
  const expiries = await Promise.all(fields.map((field) => server.call("HPEXPIRETIME", key, "FIELDS", 1, field)));
  return fields.flatMap((field, i) => {
    const [own] = expiries[i] ?? [NO_KEY];
    const state = `${flat[2 * i + 1].toString("hex")}, expiry ${expiry}, field's expiry ${own}`;
    return own === NO_KEY ? [] : [[`${nameOf(key)} ${nameOf(field)}`, { state, gone: earliest(expiry, own) }]];
  });
}

async function streamFacts(server, key) {
  const facts = await server.call("XINFO", "STREAM", key).then(fromPairs, (error) => {
    if (!error.message.includes("no such key")) throw error;
  });
  return facts && STREAM_FACTS.map((name) => `, ${name} ${facts[name]}`).join("");
}

/** The expiry is read after the value, so a key that expires in between is seen to be gone. */
async function entriesOf(server, keys, byField) {
  const [digests, types, expiries] = await Promise.all([
    server.call("DEBUG", "DIGEST-VALUE", ...keys),
    Promise.all(keys.map((key) => server.call("TYPE", key))),
    Promise.all(keys.map((key) => server.call("PEXPIRETIME", key))),
  ]);
  const entries = [];
  for (const [i, key] of keys.entries()) {
    const [type, expiry] = [types[i], expiries[i]];
    if (expiry === NO_KEY) continue;
    if (type === "hash" && byField) {
      for (const entry of await fieldEntries(server, key, expiry)) entries.push(entry);
      continue;
    }
    const facts = type === "stream" ? await streamFacts(server, key) : "";
    if (facts !== undefined)
      entries.push([nameOf(key), { state: `${type} ${digests[i]}${facts}, expiry ${expiry}`, gone: earliest(expiry) }]);
  }
  return entries;
}

/** Maps each key of each database to its `state`, and the time when it is `gone`. `byField` lists hashes by field. */
export async function snapshotOf(server, byField) {
  const snapshot = new Map();
  for (const database of Object.keys(await server.info("keyspace"))) {
    await server.call("SELECT", database.slice("db".length));
    const keys = await server.bytes("KEYS", "*");
    for (let from = 0; from < keys.length; from += BATCH)
      for (const [name, entry] of await entriesOf(server, keys.slice(from, from + BATCH), byField))
        snapshot.set(`${database} ${name}`, entry);
  }
  return snapshot;
}

/** A line for each difference. One side may lack an entry only if the other's has expired by now. */
export function differences(original, copy) {
  const now = Date.now();
  return [...new Set([...original.keys(), ...copy.keys()])].flatMap((name) => {
    const [ours, theirs] = [original.get(name), copy.get(name)];
    if (ours && theirs ? ours.state === theirs.state : (ours ?? theirs).gone <= now) return [];
    return [`${name} is ${theirs?.state ?? "missing"}, but on the server it is ${ours?.state ?? "missing"}`];
  });
}
