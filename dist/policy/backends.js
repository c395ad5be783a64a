// This file chooses the backend for a connection.
import { milliseconds } from "../core/duration.js";
import { reasonOf } from "../core/errors.js";
import { ClusterPolicy } from "./cluster/backend.js";
import { ServerPolicy } from "./server.js";
/**
 * Runs each operation on `server` until that asks for declared keys, and on `cluster` from then on. Only that refusal shows
 * that there are shards behind one address. It changes nothing, so the operation can be run again.
 */
function switching(server, cluster) {
    let isSharded = false;
    const run = async (name, args) => {
        try {
            if (!isSharded)
                return await server[name](...args);
        }
        catch (error) {
            if (reasonOf(error) !== "needs-declared-keys")
                throw error;
            isSharded = true;
        }
        return cluster[name](...args);
    };
    return new Proxy(server, {
        get: (_, name) => (name in server ? (...args) => run(name, args) : undefined),
    });
}
/** Returns the operations of a stored policy. On a cluster, `refresh` is how old the copy that decides events may be. */
export function storedPolicy(runner, id, refresh = "10s") {
    const cluster = new ClusterPolicy(runner, id, milliseconds(refresh, "refresh"));
    return runner.link.isCluster ? cluster : switching(new ServerPolicy(runner.link, id), cluster);
}
