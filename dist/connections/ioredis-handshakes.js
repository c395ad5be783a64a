// This file follows the attempts of ioredis's clients to connect.
import slotOf from "cluster-key-slot";
import { ANY_NODE } from "./handshakes.js";
export function clientConnections(client) {
    return {
        owner: client,
        reportsAttempts: true,
        isConnected: () => client.status === "ready",
        isClosed: () => client.status === "end",
        listen(handshakes) {
            const { options, silentEmit } = client;
            let reached;
            // Under Sentinel only the socket knows the primary's address, and it forgets that when it closes.
            const noteEndpoint = () => {
                const { remoteAddress: host, remotePort: port } = client.stream ?? {};
                if (!options.sentinels)
                    reached = options;
                else if (port)
                    reached = { host, port, tls: options.tls };
            };
            client.silentEmit = (event, argument) => {
                if (event === "error")
                    handshakes.failed(ANY_NODE, argument, ...(reached ? [reached] : []));
                return silentEmit.call(client, event, argument);
            };
            noteEndpoint();
            client.on("connecting", () => handshakes.began(ANY_NODE));
            client.on("connect", noteEndpoint);
            client.on("ready", () => handshakes.succeeded(ANY_NODE));
            client.on("reconnecting", () => reached && handshakes.closed(ANY_NODE, reached));
        },
    };
}
export function clusterConnections(cluster) {
    const endpointOf = (node) => {
        const colon = node.lastIndexOf(":");
        return { host: node.slice(0, colon), port: Number(node.slice(colon + 1)), tls: cluster.options.redisOptions?.tls };
    };
    return {
        owner: cluster,
        reportsAttempts: false,
        // While it starts again it tries only the nodes that it was given, and every command waits for those.
        nodeOf: (route) => (cluster.status === "ready" ? cluster.slots[slotOf(route)]?.[0] : undefined),
        isClosed: () => cluster.status === "end",
        listen(handshakes) {
            const { readyCheck } = cluster;
            cluster.readyCheck = (callback) => readyCheck.call(cluster, (error, state) => {
                if (error)
                    handshakes.failed(ANY_NODE, error);
                callback(error, state);
            });
            cluster.on("node error", (error, node) => node && handshakes.failed(node, error, endpointOf(node)));
            cluster.on("-node", ({ options }) => {
                if (cluster.status === "ready")
                    handshakes.closed(`${options.host}:${options.port}`, options);
            });
        },
    };
}
