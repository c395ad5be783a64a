// This file chooses the backend for a connection.

import type { RuleId } from "../commands/rules.js";
import type { DeadlineRunner } from "../connections/deadline-runner.js";
import { type Duration, milliseconds } from "../core/duration.js";
import { reasonOf } from "../core/errors.js";
import { ClusterPolicy } from "./cluster/backend.js";
import type { PolicyOperations } from "./operations.js";
import { ServerPolicy } from "./server.js";

type Operation = (...args: unknown[]) => Promise<unknown>;

/**
 * Runs each operation on `server` until that asks for declared keys, and on `cluster` from then on. Only that refusal shows
 * that there are shards behind one address. It changes nothing, so the operation can be run again.
 */
function switching(server: PolicyOperations, cluster: PolicyOperations): PolicyOperations {
  let isSharded = false;
  const run = async (name: keyof PolicyOperations, args: unknown[]): Promise<unknown> => {
    try {
      if (!isSharded) return await (server[name] as Operation)(...args);
    } catch (error) {
      if (reasonOf(error) !== "needs-declared-keys") throw error;
      isSharded = true;
    }
    return (cluster[name] as Operation)(...args);
  };
  return new Proxy(server, {
    get: (_, name: keyof PolicyOperations) => (name in server ? (...args: unknown[]) => run(name, args) : undefined),
  });
}

/** Returns the operations of a stored policy. On a cluster, `refresh` is how old the copy that decides events may be. */
export function storedPolicy(runner: DeadlineRunner, id: RuleId, refresh: Duration = "10s"): PolicyOperations {
  const cluster = new ClusterPolicy(runner, id, milliseconds(refresh, "refresh"));
  return runner.link.isCluster ? cluster : switching(new ServerPolicy(runner.link, id), cluster);
}
