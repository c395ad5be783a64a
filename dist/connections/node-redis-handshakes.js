// This file follows the attempts of node-redis's clients to connect. It hears errors through `errorMonitor`, which leaves an
// error that the application does not listen for unhandled.
import { errorMonitor } from "node:events";
import slotOf from "cluster-key-slot";
import { messageOf } from "../core/errors.js";
import { ANY_NODE } from "./handshakes.js";
/** Version 5's Sentinel client reports its primary's errors only in this form, and only under `passthroughClientErrorEvents`. */
const PASSED_THROUGH = /^Master Client \((.+?):(\d+)\): /;
function nameOf({ host, port }) {
    return `${host}:${port}`;
}
function endpointOf({ url, socket } = {}) {
    if (!url || socket?.host || socket?.path)
        return socket ?? {};
    const { protocol, hostname, port } = new URL(url);
    return { host: hostname.replace(/[[\]]/g, ""), port: Number(port) || undefined, tls: protocol === "rediss:" };
}
function common(client) {
    return { owner: client._self ?? client, isClosed: () => client.isOpen === false };
}
export function clientConnections(given) {
    const client = given;
    return {
        ...common(client),
        reportsAttempts: true,
        isConnected: () => client.isReady === true,
        listen(handshakes) {
            client.on?.(errorMonitor, (error) => handshakes.failed(ANY_NODE, error, endpointOf(client.options)));
            client.on?.("reconnecting", () => handshakes.began(ANY_NODE));
            client.on?.("ready", () => handshakes.succeeded(ANY_NODE));
        },
    };
}
/** A pool passes on its clients' errors, but shows neither their attempts nor their address. */
export function poolConnections(given) {
    const pool = given;
    return {
        ...common(pool),
        reportsAttempts: false,
        listen: (handshakes) => void pool.on?.(errorMonitor, (error) => handshakes.failed(ANY_NODE, error)),
    };
}
export function clusterConnections(given) {
    const cluster = given;
    const nodeOf = (client) => client && nameOf(endpointOf(client.options));
    return {
        ...common(cluster),
        reportsAttempts: false,
        nodeOf: (route) => nodeOf(cluster.slots[slotOf(route)]?.master.client),
        isConnected: (node) => cluster.masters.some(({ client }) => client?.isReady && nodeOf(client) === node),
        listen(handshakes) {
            const { rootNodes = [], defaults } = cluster._options ?? {};
            const secured = (endpoint) => ({ ...endpoint, tls: endpoint.tls || defaults?.socket?.tls });
            cluster.on?.("node-error", (error, node) => handshakes.failed(nameOf(node), error, secured(node)));
            // Until it knows the slots, it reports the errors of its root nodes, and does not say which.
            cluster.on?.(errorMonitor, (error) => {
                if (!cluster.masters.length)
                    handshakes.failed(ANY_NODE, error, ...rootNodes.map(endpointOf).map(secured));
            });
        },
    };
}
export function sentinelConnections(given) {
    const sentinel = given;
    return {
        ...common(sentinel),
        reportsAttempts: false,
        listen(handshakes) {
            sentinel.on?.("client-error", ({ type, node, error }) => {
                if (type === "MASTER")
                    handshakes.failed(ANY_NODE, error, node);
            });
            sentinel.on?.(errorMonitor, (error) => {
                const [, host, port] = PASSED_THROUGH.exec(messageOf(error)) ?? [];
                if (host)
                    handshakes.failed(ANY_NODE, error.cause, { host, port: Number(port) });
                // Once it has found a primary, a Sentinel's refusal does not keep it from that.
                else if (!sentinel.isReady)
                    handshakes.failed(ANY_NODE, error);
            });
        },
    };
}
