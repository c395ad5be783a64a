// What Weir needs of a Redis client. Keys are full names here, and errors are the library's own.
import { messageOf, UnavailableError } from "../core/errors.js";
/** Whether this reply shows that the server did not run the command, which may therefore be sent again. */
export function wasTurnedAway(error) {
    return /^(MOVED|ASK|TRYAGAIN|CLUSTERDOWN|MASTERDOWN|LOADING|READONLY) /.test(messageOf(error));
}
/** A cluster that is not connected lists no nodes, which must not pass for an empty one. */
export function known(primaries) {
    if (!primaries.length)
        throw new UnavailableError("the cluster is not connected");
    return primaries;
}
export function anyOf(primaries) {
    return known(primaries)[Math.floor(Math.random() * primaries.length)];
}
