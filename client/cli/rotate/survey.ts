// This file finds the nodes' keys, and the databases to walk.

import type { Deployment } from "../deployment.js";

/** This is one database of one primary. */
export interface Target {
  address: string;
  /** It is undefined for the one that the URL names. */
  database: string | undefined;
  size: number;
}

/** Refuses to start where some node could not read what a primary is about to write. The sealing key comes first. */
export async function keyIdsOn(deployment: Deployment): Promise<string[]> {
  const nodes = await Promise.all(
    (await deployment.nodes()).map(async (node) => {
      const { weir_key_ids: ids } = await deployment.info("weir", node.address).catch((error) => {
        if (node.primary) throw error;
        console.error(`weir: the keys of replica ${node.address} were not checked: ${error.message}`);
        return {} as Record<string, string>;
      });
      return { ...node, loaded: ids !== undefined, ids: ids ? ids.split(",") : [] };
    }),
  );
  const primaries = nodes.filter(({ primary }) => primary);
  const sealingKey = primaries[0]?.ids[0] ?? "";
  for (const { address, primary, loaded, ids } of primaries.length ? nodes : []) {
    if (primary && !ids.length)
      throw new Error(loaded ? `${address} has no key; load Weir with keyfile` : `Weir is not loaded on ${address}`);
    if (primary ? ids[0] !== sealingKey : ids.length && !ids.includes(sealingKey))
      throw new Error(
        `${address} does not ${primary ? "seal with" : "hold"} key ${sealingKey}; update its key file and run CRYPTO.KEYRING RELOAD`,
      );
  }
  return [...new Set(primaries.flatMap(({ ids }) => ids))];
}

/** Returns every primary's databases that have keys or, given `only`, that one. `skipped` has the rest. */
export async function targetsOn(
  deployment: Deployment,
  only?: number,
): Promise<{ targets: Target[]; skipped: string[] }> {
  const primaries = (await deployment.nodes()).filter(({ primary }) => primary);
  if (!primaries.length) throw new Error("that server is a replica; give the URL of its primary");
  const targets: Target[] = [];
  const skipped = new Set<string>();
  for (const { address } of primaries)
    for (const [name, line] of Object.entries(await deployment.info("keyspace", address))) {
      const database = name.slice(2);
      const size = Number(/keys=(\d+)/.exec(line)?.[1]);
      if (only === undefined) targets.push({ address, database, size });
      else if (Number(database) === only) targets.push({ address, database: undefined, size });
      else skipped.add(database);
    }
  return { targets, skipped: [...skipped] };
}
