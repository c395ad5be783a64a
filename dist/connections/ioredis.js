// These are the adapters for ioredis 5 and 6. Its Sentinel client is its plain client with other options.
import slotOf from "cluster-key-slot";
import { anyOf, known, } from "./adapter.js";
import { sendOnce } from "./ioredis-command.js";
import { followSentinels } from "./ioredis-failover.js";
import { clientConnections, clusterConnections, } from "./ioredis-handshakes.js";
/** These options turn off retries, and everything that sets a timer. */
const SUBSCRIBER_OPTIONS = {
    lazyConnect: true,
    retryStrategy: null,
    sentinelRetryStrategy: null,
    reconnectOnError: null,
    failoverDetector: false,
    enableReadyCheck: false,
    enableAutoPipelining: false,
    commandTimeout: undefined,
    socketTimeout: undefined,
    disconnectTimeout: 0,
};
/** Turns a reply's strings into numbers. All text comes as Buffers, so a string is an integer under `stringNumbers`. */
function withNumbers(reply) {
    if (Array.isArray(reply))
        return reply.map(withNumbers);
    return typeof reply === "string" ? Number(reply) : reply;
}
function send(client, route, args, options) {
    const reply = sendOnce(client, route, args, options);
    return client.options.stringNumbers || client.options.redisOptions?.stringNumbers ? reply.then(withNumbers) : reply;
}
function senderOf(node) {
    return (args, options) => send(node, undefined, args, options);
}
function subscriberBeside(source, listener) {
    const connection = source.duplicate(SUBSCRIBER_OPTIONS);
    connection.on("connect", () => connection.stream?.unref());
    connection.on("message", (_channel, text) => listener.message(text));
    connection.on("error", listener.lost);
    connection.on("end", () => listener.lost(new Error("Connection is closed.")));
    return {
        start: (channel) => connection.connect().then(() => connection.subscribe(channel)),
        ping: () => connection.ping(),
        close: () => connection.disconnect(),
    };
}
function common(client) {
    return {
        prefix: String(client.options.keyPrefix ?? ""),
        send: (route, args, options) => send(client, route, args, options),
    };
}
export function clientAdapter(client) {
    return {
        ...common(client),
        isCluster: false,
        connections: () => clientConnections(client),
        subscriber: async (listener) => subscriberBeside(client, listener),
    };
}
export function sentinelAdapter(client) {
    return {
        ...clientAdapter(client),
        async subscriber(listener) {
            let { stream } = client;
            const isLeftBehind = () => {
                stream ??= client.stream;
                return stream !== client.stream;
            };
            return { ...subscriberBeside(client, listener), isLeftBehind };
        },
        lookAgain: () => followSentinels(client),
    };
}
export function clusterAdapter(cluster) {
    return {
        ...common(cluster),
        isCluster: true,
        connections: () => clusterConnections(cluster),
        shardOf: (route) => cluster.slots[slotOf(route)]?.[0],
        async primaries() {
            // Until it is ready, it knows only the nodes that it was given.
            if (cluster.status !== "ready")
                await send(cluster, undefined, ["PING"], { repeatable: true });
            return known(cluster.nodes("master")).map(senderOf);
        },
        subscriber: async (listener) => subscriberBeside(anyOf(cluster.nodes("master")), listener),
        async lookAgain() {
            // It gives each node a second to answer, and drops only the connections to nodes that have no slots.
            if (cluster.status === "ready")
                cluster.refreshSlotsCache();
        },
    };
}
