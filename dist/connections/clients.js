// This file finds the adapter for a client. Its class cannot tell: the application may have another copy of the library.
import { ValidationError } from "../core/errors.js";
import { OWN_ADAPTER } from "./adapter.js";
import * as ioredis from "./ioredis.js";
import * as nodeRedis from "./node-redis.js";
function has(client, method) {
    return typeof client?.[method] === "function";
}
function isIoRedis(client) {
    return has(client, "callBuffer");
}
function forIoRedis(client) {
    if ("nodes" in client)
        return ioredis.clusterAdapter(client);
    if (client.options.sentinels)
        return ioredis.sentinelAdapter(client);
    return ioredis.clientAdapter(client);
}
function forNodeRedis(client) {
    if (has(client, "nodeClient"))
        return nodeRedis.clusterAdapter(client);
    // A client that was leased from Sentinel has `release`.
    if (has(client, "getMasterNode") || has(client, "release"))
        return nodeRedis.sentinelAdapter(client);
    if (has(client, "execute"))
        return nodeRedis.poolAdapter(client);
    return nodeRedis.clientAdapter(client);
}
export function adapterFor(client) {
    if (has(client, "then"))
        throw new ValidationError("client must be a Redis client, not a promise of one: await it");
    if (!has(client, "sendCommand") || (isIoRedis(client) && has(client, "exec") && !has(client, "duplicate")))
        throw new ValidationError("client must be a Redis client or cluster, of node-redis or ioredis");
    if (OWN_ADAPTER in client)
        return client[OWN_ADAPTER];
    return isIoRedis(client) ? forIoRedis(client) : forNodeRedis(client);
}
