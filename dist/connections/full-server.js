// A server at `maxclients` says so and hangs up. The client libraries often lose those words, by writing to the closed socket or by
// taking them for the reply to an optional command. What is left looks like a proxy whose server is away, so this file asks again.
import { connect } from "node:net";
/** This is how many milliseconds a server has to answer. A full one does so as soon as it accepts the connection. */
const PATIENCE = 1000;
/** This is how the server's refusal starts. */
export const TOO_MANY_CLIENTS = "ERR max number of clients";
/** Resolves to whether the server turns a new connection away for having too many. Under TLS it hangs up without a word. */
export function isFull({ host, port = 6379, path, tls }) {
    if (tls)
        return Promise.resolve(false);
    return new Promise((resolve) => {
        const socket = (path ? connect(path) : connect(port, host)).unref();
        socket.once("data", (reply) => {
            resolve(reply.toString().startsWith(`-${TOO_MANY_CLIENTS}`));
            socket.destroy();
        });
        socket.on("error", () => { }).once("close", () => resolve(false));
        // A timer that a blocked event loop has made late must not discard a reply that is waiting.
        socket.setTimeout(PATIENCE, () => setImmediate(() => socket.destroy()));
        socket.write("PING\r\n");
    }).catch(() => false);
}
