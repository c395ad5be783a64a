// Moves an ioredis Sentinel client to a new primary. It asks a Sentinel only when it connects, so its connection must be
// dropped. That makes it send the user's unanswered commands again, and is done only if the primary has been replaced.
import { lookup } from "node:dns/promises";
import { SocketAddress } from "node:net";
import { inBackground } from "../core/deadline.js";
import { PATIENCE } from "./failover.js";
/** These options turn off everything that sets a timer. */
const ASKING_OPTIONS = { commandTimeout: undefined, disconnectTimeout: 0 };
async function primaryOf({ connector, options }, sentinel) {
    const connection = connector.connectToSentinel(sentinel, ASKING_OPTIONS);
    connection.on("connect", () => connection.stream?.unref());
    // The command fails too.
    connection.on("error", () => { });
    try {
        const [host, port] = await inBackground(PATIENCE, connection.sentinel("get-master-addr-by-name", options.name));
        return connector.sentinelNatResolve({ host, port: Number(port) });
    }
    finally {
        connection.disconnect();
    }
}
async function leadsTo({ remoteAddress, remotePort }, { host, port }) {
    if (Number(port) !== remotePort)
        return false;
    const found = await lookup(host, { all: true });
    // An IPv6 address has many spellings, and a `SocketAddress` gives the one that a socket does.
    return found.some(({ address, family }) => new SocketAddress({ address, family: family === 6 ? "ipv6" : "ipv4" }).address === remoteAddress);
}
export async function followSentinels(client) {
    const { stream, connector, options } = client;
    // A client that has no connection asks by itself, and a Unix socket has no address to compare.
    if (options.role !== "master" || !stream?.writable || !stream.remotePort)
        return;
    const confirming = [];
    const denying = [];
    await Promise.allSettled(connector.sentinelIterator.sentinels.map(async (sentinel) => {
        const isPrimary = await leadsTo(stream, await primaryOf(client, sentinel));
        (isPrimary ? confirming : denying).push(sentinel);
    }));
    // One Sentinel that is behind the others must not cost a good connection.
    if (denying.length <= confirming.length || !stream.writable)
        return;
    // ioredis would wait without end for a Sentinel that hangs, so it is pointed at one that has just answered.
    connector.sentinelIterator.cursor = connector.sentinelIterator.sentinels.indexOf(denying[0]);
    stream.destroy();
}
