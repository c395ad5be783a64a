// This file finds out whether a node has run out of memory, and whether a policy's log is the cause.

import { LOG_SUFFIX } from "../commands/policies.js";
import { rules } from "../commands/rules.js";
import { printable } from "./command.js";
import type { Deployment, Node } from "./deployment.js";

/** This is a policy's log, with the memory that it takes. */
export interface Log {
  key: string;
  database: number;
  bytes: number;
}

/** Tells how full a node is. */
export interface Fullness {
  /** These are the bytes that count against `maxmemory`. */
  used: number;
  maxmemory: number;
  refusesWrites: boolean;
  /** These are the policies' logs that each take a large part of the memory, with the largest first. */
  logs: Log[];
}

const NEARLY_FULL = 0.9;
/** A server that cannot evict hovers about its limit, as keys expire and clients come and go. */
const FULL = 0.99;
const LARGE_LOG = 0.1;
/** The search for logs ends after about a million keys of a database. */
const SCAN_COUNT = 1000;
const MAX_SCANS = 1000;

async function isPolicy(deployment: Deployment, name: Buffer, address: string): Promise<boolean> {
  const info = await deployment.send<unknown[]>(["REDISRULE.INFO", name], address).catch(() => []);
  return rules.info.transformReply(info).dialect === "policy";
}

async function logsOfAtLeast(deployment: Deployment, address: string, least: number): Promise<Log[]> {
  const logs: Log[] = [];
  const options = ["MATCH", `*${LOG_SUFFIX}`, "TYPE", "stream", "COUNT", `${SCAN_COUNT}`];
  for (const name of Object.keys(await deployment.info("keyspace", address))) {
    const database = Number(name.slice("db".length));
    await deployment.send(["SELECT", `${database}`], address);
    let scans = 0;
    for await (const keys of deployment.scan(address, options)) {
      for (const key of keys) {
        // A sample would take only the oldest entries.
        const bytes = Number(await deployment.send(["MEMORY", "USAGE", key, "SAMPLES", "0"], address));
        if (bytes >= least && (await isPolicy(deployment, key.subarray(0, -LOG_SUFFIX.length), address)))
          logs.push({ key: key.toString(), database, bytes });
      }
      if (++scans === MAX_SCANS) break;
    }
  }
  return logs.sort((a, b) => b.bytes - a.bytes);
}

/** Tells how full a node is, or returns undefined for one that has room. `memory` is that section of its INFO. */
export async function fullnessOf(
  deployment: Deployment,
  { address, primary }: Node,
  memory: Record<string, string>,
): Promise<Fullness | undefined> {
  const maxmemory = Number(memory.maxmemory);
  const used = Number(memory.used_memory) - Number(memory.mem_not_counted_for_evict ?? 0);
  if (!(maxmemory && used >= NEARLY_FULL * maxmemory)) return undefined;
  // A server that evicts stays at its limit, and passes it only when nothing more can go. A replica ignores the limit.
  const refusesWrites = primary && used > (memory.maxmemory_policy === "noeviction" ? FULL : 1) * maxmemory;
  // A user's ACL may not allow the search.
  const logs = primary ? await logsOfAtLeast(deployment, address, LARGE_LOG * used).catch(() => []) : [];
  return { used, maxmemory, refusesWrites, logs };
}

const inMebibytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MiB`;

function describeLog({ key, database, bytes }: Log): string {
  const name = printable(/^[\w:{}.-]+$/.test(key) ? key : JSON.stringify(key));
  return (
    `the policy's log ${name}${database ? ` in database ${database}` : ""} takes ${inMebibytes(bytes)}, ` +
    `which XTRIM ${name} MAXLEN 0 or DEL ${name} frees, even on a full server`
  );
}

export function describeFullness(address: string, { used, maxmemory, refusesWrites, logs }: Fullness): string {
  const state = refusesWrites ? "is full, so it refuses checks and other writes" : "is nearly full";
  const remedy = logs.length ? logs.map(describeLog).join("; ") : "raise maxmemory, or delete keys";
  return `${address} ${state}: it uses ${inMebibytes(used)} of its maxmemory of ${inMebibytes(maxmemory)}; ${remedy}`;
}
