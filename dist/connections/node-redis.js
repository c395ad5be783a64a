// These are the adapters for node-redis 5 and 6. Of its four kinds of client, only Sentinel sends a command again by itself.
import slotOf from "cluster-key-slot";
import { messageOf, UnavailableError, ValidationError } from "../core/errors.js";
import { hasReplyCode } from "../core/reply-code.js";
import { anyOf, known, wasTurnedAway, } from "./adapter.js";
import { followCluster } from "./node-redis-failover.js";
import { clientConnections, clusterConnections, poolConnections, sentinelConnections, } from "./node-redis-handshakes.js";
import { receivedBy } from "./node-redis-probe.js";
import { ReplyType } from "./reply-types.js";
/** It replaces the whole of a user's own mapping. */
const typeMapping = { [ReplyType.SIMPLE_STRING]: Buffer, [ReplyType.BLOB_STRING]: Buffer, [ReplyType.MAP]: Array };
/**
 * Returns node-redis's options for a command. `connection` finds the client that the command waits on. It is asked only when
 * the command is slow.
 */
function commandOptions(options, connection) {
    let client;
    if (options?.tracked && connection)
        options.tracked.probe = () => {
            client ??= connection();
            return receivedBy(client);
        };
    return { typeMapping, ...options };
}
function prefixOf(client) {
    return String(client.options?.keyPrefix ?? client._keyPrefix ?? "");
}
function senderOf(client) {
    return (args, options) => client.sendCommand(args, commandOptions(options));
}
function closed() {
    return Promise.reject(new UnavailableError("The client is closed"));
}
function subscriberBeside(source, listener) {
    const socket = { ...source.options?.socket, reconnectStrategy: false, socketTimeout: undefined };
    const connection = source.duplicate({ socket, clientSideCache: undefined, pingInterval: undefined });
    connection.on("error", listener.lost);
    connection.unref();
    let isClosed = false;
    const close = () => {
        isClosed = true;
        if (connection.isOpen)
            connection.destroy();
    };
    return {
        async start(channel) {
            await connection.connect();
            return isClosed ? close() : connection.subscribe(channel, (text) => listener.message(text));
        },
        ping: () => connection.ping(),
        close,
    };
}
export function clientAdapter(client) {
    return {
        prefix: prefixOf(client),
        connections: () => clientConnections(client),
        isCluster: false,
        send: (_route, args, options) => client.sendCommand(args, commandOptions(options, () => client)),
        subscriber: "duplicate" in client ? async (listener) => subscriberBeside(client, listener) : undefined,
    };
}
export function poolAdapter(pool) {
    return {
        ...clientAdapter(pool),
        connections: () => poolConnections(pool),
        subscriber: (listener) => pool.execute((client) => subscriberBeside(client, listener)),
    };
}
/** Turns a redirect into an outage. A cluster client follows redirects, and gives one back only while the nodes disagree. */
function unsettled(error) {
    if (!hasReplyCode(error, "MOVED", "ASK"))
        throw error;
    throw new UnavailableError(`too many redirects: ${messageOf(error)}`, { cause: error });
}
export function clusterAdapter(cluster) {
    return {
        prefix: prefixOf(cluster),
        connections: () => clusterConnections(cluster),
        isCluster: true,
        send(route, args, options) {
            if (!cluster.isOpen)
                return closed();
            const connection = () => route === undefined ? undefined : cluster.slots[slotOf(route)]?.master.client;
            return cluster.sendCommand(route, false, args, commandOptions(options, connection)).catch(unsettled);
        },
        shardOf: (route) => cluster.slots[slotOf(route)]?.master.address,
        primaries: async () => Promise.all(known(cluster.masters).map((node) => cluster.nodeClient(node).then(senderOf))),
        subscriber: async (listener) => subscriberBeside(await cluster.nodeClient(anyOf(cluster.masters)), listener),
        lookAgain: () => followCluster(cluster),
    };
}
function sendOnce(sentinel, args, options) {
    return new Promise((resolve, reject) => {
        let mayHaveRun = false;
        const attempt = async (primary) => {
            if (mayHaveRun)
                return;
            try {
                return await primary.sendCommand(args, {
                    ...sentinel.commandOptions,
                    ...commandOptions(options, () => primary),
                });
            }
            catch (error) {
                mayHaveRun = !options?.repeatable && !wasTurnedAway(error);
                if (mayHaveRun)
                    reject(error);
                // Sentinel needs the error too, to look for the new primary.
                throw error;
            }
        };
        sentinel._execute(false, attempt).then(resolve, reject);
    });
}
export function sentinelAdapter(sentinel) {
    if (typeof sentinel._execute !== "function")
        throw new ValidationError("this version of node-redis's Sentinel client is not supported: use version 5 or 6");
    return {
        prefix: prefixOf(sentinel),
        connections: () => sentinelConnections(sentinel),
        isCluster: false,
        send: (_route, args, options) => (sentinel.isOpen ? sendOnce(sentinel, args, options) : closed()),
        async subscriber(listener) {
            const primary = await (sentinel.isOpen ? sentinel._execute(false, async (client) => client) : closed());
            return { ...subscriberBeside(primary, listener), isLeftBehind: () => !primary.isOpen };
        },
    };
}
