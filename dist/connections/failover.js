// A primary whose machine is lost closes no connection and sends no redirect, so most clients never leave it.
// An adapter's `lookAgain` makes its client look for the new one. This file says how often, and for how long.
/** This is the least time between two looks by one client, in milliseconds. */
const PAUSE = 1000;
/** This is how long a look waits for a node or a Sentinel, in milliseconds. */
export const PATIENCE = 2000;
/** Many links may share a client, and so they share its pause. */
const lastLooks = new WeakMap();
export function lookAgain(client, adapter) {
    const now = performance.now();
    if (!adapter.lookAgain || now - (lastLooks.get(client) ?? -Infinity) < PAUSE)
        return;
    lastLooks.set(client, now);
    // The call that met the outage has reported it, and the next such call brings another look.
    adapter.lookAgain().catch(() => { });
}
