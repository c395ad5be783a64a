// Moves a node-redis cluster client to a new primary. Its own search has no deadline, and stops every later search if
// it hangs. So it is started only from a node that has just answered, and only if that node knows of a change.
import { randomInt } from "node:crypto";
import { inBackground } from "../core/deadline.js";
import { PATIENCE } from "./failover.js";
/** This many are enough that one answers, and few enough that a large cluster is not flooded. */
const NODES_ASKED = 3;
function someOf(nodes) {
    const start = randomInt(nodes.length || 1);
    return [...nodes.slice(start), ...nodes.slice(0, start)].slice(0, NODES_ASKED);
}
function hasMoved({ slots }, [first, last, [host, port]]) {
    const address = `${host}:${port}`;
    for (let slot = first; slot <= last; slot++)
        if (slots[slot]?.master.address !== address)
            return true;
    return false;
}
/** Resolves to the node's client if the node knows of a change, and otherwise rejects. */
async function witness(cluster, node) {
    const client = await cluster.nodeClient(node);
    const options = { typeMapping: {}, abortSignal: AbortSignal.timeout(PATIENCE) };
    const ranges = await client.sendCommand(["CLUSTER", "SLOTS"], options);
    if (!ranges.some((range) => hasMoved(cluster, range)))
        throw new Error("no slot has moved");
    return client;
}
export async function followCluster(cluster) {
    if (!cluster.isOpen)
        return;
    // A node has no client until it is first used, under `minimizeConnections`.
    const nodes = [...cluster.masters, ...cluster.replicas].filter(({ client }) => client?.isReady ?? true);
    const source = await inBackground(PATIENCE, Promise.any(someOf(nodes).map((node) => witness(cluster, node))));
    if (cluster.isOpen)
        await cluster._slots.rediscover(source);
}
