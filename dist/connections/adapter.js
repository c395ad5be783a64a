// This file says what Weir needs of a Redis client. Keys are full names here, and errors are the library's own.
import { messageOf, UnavailableError } from "../core/errors.js";
import { hasReplyCode } from "../core/reply-code.js";
/** A client that the package makes itself has its adapter under this key. */
export const OWN_ADAPTER = Symbol("adapter");
/** Returns whether this reply shows that the server did not run the command, which may therefore be sent again. */
export function wasTurnedAway(error) {
    return hasReplyCode(error, "MOVED", "ASK", "TRYAGAIN", "CLUSTERDOWN", "MASTERDOWN", "LOADING", "READONLY");
}
/** Returns whether a client closed its own connection, because its `socketTimeout` had passed. */
export function isSocketTimeout(error) {
    return messageOf(error).startsWith("Socket timeout");
}
/** Returns whether node-redis refused to queue the command. That error has neither a class nor a code. */
export function neverLeft(error) {
    return messageOf(error).startsWith("The queue is full");
}
/**
 * Returns the primaries, or throws if there are none. A cluster that is not connected lists no nodes, which must not pass
 * for an empty one.
 */
export function known(primaries) {
    if (!primaries.length)
        throw new UnavailableError("the cluster is not connected");
    return primaries;
}
export function anyOf(primaries) {
    return known(primaries)[Math.floor(Math.random() * primaries.length)];
}
