// A client that Redis has turned away pauses before it tries again, and its commands hear nothing meanwhile. That is not Redis's
// silence. This file remembers why each of a client's connections is down, until an attempt to connect shows something else.
import { CommandError, isAggregate, messageOf, OverloadError, toWeirError, UnavailableError, } from "../core/errors.js";
import { isFull, TOO_MANY_CLIENTS } from "./full-server.js";
/** A refusal stands for this many milliseconds if the client does not report its attempts. The default pauses of such clients are shorter. */
const LIFETIME = 3000;
/** Sentinel clients quote a refusal within their own words. */
const QUOTED_REFUSAL = new RegExp(`\\b(WRONGPASS|NOAUTH|${TOO_MANY_CLIENTS})\\b.*`);
const REPLY = /^(ERR|DENIED|NOPERM|NOPROTO) /;
const BAD_CERTIFICATE = /CERT|^UNABLE_TO_VERIFY/;
/** This names the server of a client that has only one, and on a cluster any node. */
export const ANY_NODE = "";
/** Returns the error for a failure that shows a server which is there and will not serve this client. */
function refusalIn(failure) {
    const message = messageOf(failure);
    if (BAD_CERTIFICATE.test(`${failure?.code}`))
        return new CommandError("WEIR_COMMAND", message);
    const reply = REPLY.test(message) ? message : QUOTED_REFUSAL.exec(message)?.[0];
    if (reply === undefined)
        return undefined;
    if (reply.startsWith(TOO_MANY_CLIENTS))
        return new OverloadError(reply);
    // Only the text is kept, as a library's error may hold the password. Redis quotes the arguments of a command that it does not know.
    if (reply.startsWith("ERR unknown command"))
        return new CommandError("WEIR_COMMAND", "the server refused the handshake");
    const error = toWeirError(new Error(reply));
    return error instanceof UnavailableError ? undefined : error;
}
function isUnreachable(failure) {
    if (isAggregate(failure))
        return failure.errors.some(isUnreachable);
    const syscall = failure?.syscall;
    return syscall === "connect" || syscall === "getaddrinfo";
}
const byOwner = new WeakMap();
/** Holds the latest refusal from each node of one client. */
export class Handshakes {
    connections;
    #refusals = new Map();
    #asking = new Set();
    constructor(connections) {
        this.connections = connections;
    }
    /** A client is listened to once, however many guards share it. */
    static of(connections) {
        const known = byOwner.get(connections.owner);
        if (known)
            return known;
        const handshakes = new Handshakes(connections);
        byOwner.set(connections.owner, handshakes);
        connections.listen(handshakes);
        return handshakes;
    }
    began(node) {
        const refusal = this.#refusals.get(node);
        if (refusal)
            refusal.retriedAt ??= performance.now();
    }
    /** A refusal that came during this very attempt stands, as node-redis 5 calls itself ready though it has not logged in. */
    succeeded(node) {
        if (this.#refusals.get(node)?.retriedAt !== undefined)
            this.#refusals.delete(node);
    }
    failed(node, failure, ...endpoints) {
        const error = refusalIn(failure);
        if (error)
            this.#remember(node, error);
        else if (isUnreachable(failure))
            this.#refusals.delete(node);
        else {
            this.began(node);
            this.closed(node, ...endpoints);
        }
    }
    /** Takes note of a connection that ended with no reason given, and asks whether its server is full. */
    closed(node, ...endpoints) {
        if (this.#asking.has(node))
            return;
        this.#asking.add(node);
        void Promise.all(endpoints.map(isFull)).then((answers) => {
            this.#asking.delete(node);
            if (answers.includes(true))
                this.#remember(node, new OverloadError(`${TOO_MANY_CLIENTS} reached`));
        });
    }
    /** Takes note of a reply to a command for this key. */
    answered(route) {
        if (!this.#refusals.size)
            return;
        this.#refusals.delete(this.#nodeOf(route));
        this.#refusals.delete(ANY_NODE);
    }
    /** Takes note that this key's connection was closed for a reason that is no outage. Its client will pause as after a refusal. */
    dropped(route, error) {
        this.#remember(this.#nodeOf(route), error);
    }
    /** Returns why this key's connection is down, unless an attempt that began before `silentSince` has had no answer. */
    refusalFor(route, silentSince) {
        const { connections } = this;
        const own = this.#nodeOf(route);
        for (const [node, { error, at, retriedAt = Infinity }] of this.#refusals) {
            if ((own !== ANY_NODE && node !== own) || connections.isConnected?.(node))
                continue;
            const lapsesAt = connections.reportsAttempts ? retriedAt : at + LIFETIME;
            if (lapsesAt > silentSince || connections.isClosed())
                return error;
        }
        return undefined;
    }
    #nodeOf(route) {
        return (route === undefined ? undefined : this.connections.nodeOf?.(route)) ?? ANY_NODE;
    }
    #remember(node, error) {
        this.#refusals.set(node, { error, at: performance.now() });
    }
}
