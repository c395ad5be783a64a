// Keeps the cache subscribed to its changes, on a connection of its own. It never keeps the process alive.
import { setTimeout as sleep } from "node:timers/promises";
import { inBackground } from "../../core/deadline.js";
import { toWeirError, UnavailableError } from "../../core/errors.js";
const HEARTBEAT = 1000;
const PATIENCE = 2000;
/** These are the first and the longest pause between tries. A refusal, such as a missing right, waits for a person. */
const AFTER_OUTAGE = { first: 250, longest: 1000 };
const AFTER_REFUSAL = { first: 1000, longest: 15_000 };
/** Rejects with the cause when the connection is lost or stops answering. */
async function listen(link, channel, watcher, stopped) {
    const ended = new AbortController();
    const { signal } = ended;
    const stop = () => ended.abort();
    const subscriber = await link.subscriber({
        message: (key) => signal.aborted || watcher.changed(key),
        lost: (error) => ended.abort(error),
    });
    stopped.addEventListener("abort", stop);
    try {
        stopped.throwIfAborted();
        await inBackground(PATIENCE, subscriber.start(channel));
        signal.throwIfAborted();
        watcher.connected(true);
        for (;;) {
            await sleep(HEARTBEAT, undefined, { signal, ref: false });
            if (subscriber.isLeftBehind?.())
                throw new UnavailableError("the primary has changed");
            await inBackground(PATIENCE, subscriber.ping());
        }
    }
    catch (error) {
        throw signal.aborted ? signal.reason : error;
    }
    finally {
        stopped.removeEventListener("abort", stop);
        stop();
        subscriber.close();
        watcher.connected(false);
    }
}
function pauseAfter(error, failures) {
    const { first, longest } = error instanceof UnavailableError ? AFTER_OUTAGE : AFTER_REFUSAL;
    return Math.min(first * 2 ** failures, longest) * (1 + Math.random());
}
/** Returns how to stop. `failed` is told why, each time that subscribing fails or a subscription is lost. */
export function subscribe(link, channel, watcher, failed) {
    const stop = new AbortController();
    let failures = 0;
    const counting = {
        ...watcher,
        changed: (key) => watcher.changed(key),
        connected(is) {
            if (is)
                failures = 0;
            watcher.connected(is);
        },
    };
    void (async () => {
        while (!stop.signal.aborted) {
            const error = await listen(link, channel, counting, stop.signal).catch(toWeirError);
            if (stop.signal.aborted)
                return;
            if (error instanceof UnavailableError)
                link.lookAgain();
            failed?.(error);
            await sleep(pauseAfter(error, failures++), undefined, { ref: false });
        }
    })();
    return () => stop.abort();
}
