// This file makes one pass over the keys.

import { hasReplyCode } from "../../core/reply-code.js";
import type { Deployment } from "../deployment.js";
import { Progress } from "../progress.js";
import { add, type Counts, cannotDecrypt, StoredKey } from "./stored-key.js";
import type { Target } from "./survey.js";

const LISTED_FAILURES = 20;

/** Counts what one pass found and changed. */
export interface Pass {
  changed: number;
  values: Counts;
  /** These two were left alone. */
  client: Counts;
  excluded: Counts;
  failed: number;
  failures: { key: string; error: string }[];
}

/** Handles one key, and adds what it finds to the pass. */
export type Visit = (key: StoredKey, pass: Pass) => Promise<void>;

export async function walk(
  deployment: Deployment,
  targets: Target[],
  match: string,
  label: string,
  visit: Visit,
): Promise<Pass> {
  const pass: Pass = { changed: 0, values: {}, client: {}, excluded: {}, failed: 0, failures: [] };
  const progress = new Progress(
    label,
    targets.reduce((sum, { size }) => sum + size, 0),
  );
  const attempt = (key: StoredKey): Promise<void> =>
    visit(key, pass).catch((error) => {
      if (!deployment.isRefusal(error)) throw error;
      if (!hasReplyCode(error, "WRONGTYPE") && pass.failed++ < LISTED_FAILURES)
        pass.failures.push({ key: key.name.toString(), error: error.message });
    });
  for (const { address, database } of targets) {
    if (database) await deployment.send(["SELECT", database], address);
    for await (const names of deployment.scan(address, ["MATCH", match])) {
      await Promise.all(names.map((name) => attempt(new StoredKey(deployment, address, name))));
      progress.advance(match === "*" ? names.length : 200);
    }
  }
  progress.finish();
  return pass;
}

export function resealing(options: string[], excludes: RegExp[], takesClients: boolean): Visit {
  return async (key, pass) => {
    const isExcluded = excludes.some((pattern) => pattern.test(key.name.toString("latin1")));
    const leaveIn = async (counts: Counts): Promise<void> => add(counts, Object.entries(await key.count(true)));
    if (isExcluded) return leaveIn(pass.excluded);
    if (!takesClients && (await key.isClients())) return leaveIn(pass.client);
    try {
      for await (const { changed, counts } of key.reseal(options)) {
        pass.changed += changed;
        add(pass.values, counts);
      }
    } catch (error) {
      // The server may lack an application's key, and a cache binds an entry to a name other than its Redis key.
      if (!(takesClients && cannotDecrypt(error) && (await key.isClients()))) throw error;
      await leaveIn(pass.client);
    }
  };
}
