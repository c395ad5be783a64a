// A connection of the cache's own, on which it hears of changes. It never keeps the process alive.
import { setTimeout as sleep } from "node:timers/promises";
import { within } from "../../core/deadline.js";
const HEARTBEAT = 1000;
const PATIENCE = 2000;
const RETRY = 250;
/** Returns when the connection is lost, or has stopped answering. */
async function listen(link, channel, watcher, stopped) {
    const source = (await link.anyPrimary());
    // It must not reconnect by itself, as messages would be lost unnoticed.
    const socket = { ...source.options?.socket, reconnectStrategy: false };
    const connection = source.duplicate({ socket, clientSideCache: undefined });
    const lost = new AbortController();
    const signal = AbortSignal.any([lost.signal, stopped]);
    connection.on("error", () => lost.abort());
    connection.unref();
    try {
        await within(PATIENCE, connection.connect());
        await within(PATIENCE, connection.subscribe(channel, (key) => watcher.changed(key)));
        watcher.connected(!signal.aborted);
        for (;;) {
            await sleep(HEARTBEAT, undefined, { signal, ref: false });
            await within(PATIENCE, connection.ping());
        }
    }
    finally {
        watcher.connected(false);
        if (connection.isOpen)
            connection.destroy();
    }
}
export function subscribe(link, channel, watcher) {
    const stop = new AbortController();
    void (async () => {
        while (!stop.signal.aborted) {
            // Whatever the cause, the local tier is off until the next try, and `health` shows it.
            await listen(link, channel, watcher, stop.signal).catch(() => { });
            await sleep(RETRY * (1 + Math.random()), undefined, { ref: false });
        }
    })();
    return () => stop.abort();
}
