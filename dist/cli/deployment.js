// This file connects to the server or cluster that the options name, and finds its nodes.
import { createClient, ErrorReply } from "redis";
import { DeadlineRunner } from "../connections/deadline-runner.js";
import { Link } from "../connections/link.js";
import { RedirectingClient } from "../connections/redirecting.js";
import { messageOf, UnavailableError, ValidationError, WeirError } from "../core/errors.js";
import { storedPolicy } from "../policy/backends.js";
import { readBytes } from "./files.js";
const CONNECT_TIMEOUT = 5000;
const SILENCE_TIMEOUT = 60_000;
export async function connectNode(url, certificates = {}) {
    const common = { connectTimeout: CONNECT_TIMEOUT, socketTimeout: SILENCE_TIMEOUT, reconnectStrategy: false };
    const socket = url.protocol === "rediss:" ? { ...common, ...certificates, tls: true } : common;
    const client = createClient({ url: url.href, RESP: 2, socket });
    // Each failure also rejects the command that it affects.
    client.on("error", () => { });
    const silent = setTimeout(() => client.destroy(), CONNECT_TIMEOUT);
    try {
        await client.connect();
        if (!client.isReady)
            throw new Error("it did not answer");
        return client;
    }
    catch (error) {
        // A server that lacks AUTH repeats its arguments.
        const cause = messageOf(error).replace(/, with args beginning.*/s, "");
        throw new UnavailableError(`cannot connect to ${url.host}: ${cause}`);
    }
    finally {
        clearTimeout(silent);
    }
}
export function parseInfo(text) {
    return Object.fromEntries([...text.matchAll(/^(\w+):(.*?)\r?$/gm)].map((match) => [match[1], match[2]]));
}
function decodes(text) {
    try {
        decodeURIComponent(text);
        return true;
    }
    catch {
        return false;
    }
}
/** Reads the URL, which no error quotes. After a bare # or ? in a password, part of that would be taken for the host. */
function parseUrl(text) {
    const url = URL.canParse(text) && /^rediss?:\/\/[^/]+(\/\d*)?$/.test(text) ? new URL(text) : undefined;
    if (url && !/[#?].*@/s.test(text) && decodes(`${url.username}:${url.password}`))
        return url;
    throw new ValidationError("the URL must be redis://[user:password@]host[:port][/db], or rediss:// for TLS, with any / ? # % in a password percent-encoded");
}
/** This is the server or cluster that --url names. */
export class Deployment {
    /** This is a client for the package's own functions, such as `createSecrets`. */
    client;
    #url;
    constructor({ option }) {
        this.#url = parseUrl(option("url") ?? (process.env.REDIS_URL || "redis://127.0.0.1:6379"));
        const read = (name) => option(name) ? readBytes(option(name), `the file of --${name}`) : undefined;
        const certificates = { ca: read("cacert"), cert: read("cert"), key: read("cert-key") };
        this.client = new RedirectingClient(this.#url, (host) => connectNode(Object.assign(new URL(this.#url), { host }), certificates));
    }
    /** Returns the database that the URL names, if it names one. */
    get database() {
        return this.#url.pathname.length > 1 ? Number(this.#url.pathname.slice(1)) : undefined;
    }
    /** Returns the operations of a stored policy. */
    policy(id) {
        return storedPolicy(new DeadlineRunner(new Link(this.client), SILENCE_TIMEOUT), id);
    }
    /** Sends a command whose first argument is its key. Strings in the reply are Buffers, and a refusal is the server's own. */
    call(command, key, ...args) {
        return this.callWith(command, key, args);
    }
    /** Does the same, with more arguments than a call can be given. */
    callWith(command, key, args) {
        return this.client.sendCommand([command, key, ...args], { route: key });
    }
    /** Sends a command as `call` does, but to one node, or by default to that of the URL. A key that has left it is followed. */
    send(args, address) {
        return this.client.sendCommand(args, { from: address });
    }
    /** Returns whether an error is the server's own reply. */
    isRefusal(error) {
        return error instanceof ErrorReply;
    }
    async info(section, address) {
        return parseInfo(String(await this.send(["INFO", section], address)));
    }
    /** Lists every node of a cluster, or else the server and its replicas. */
    async nodes() {
        if ((await this.info("cluster")).cluster_enabled !== "1") {
            const replication = await this.info("replication");
            const replicas = Object.values(replication).flatMap((line) => [...line.matchAll(/^ip=(.*),port=(\d+)/g)]);
            return [
                { address: this.#url.host, primary: replication.role === "master" },
                ...replicas.map(([, host = "", port = ""]) => ({ address: this.client.addressOf(host, port), primary: false })),
            ];
        }
        const listing = String(await this.send(["CLUSTER", "NODES"]));
        return [...listing.matchAll(/^\w+ (\S*):(\d+)@\S+ (\S+)(?: \S+){5}(.*)$/gm)]
            .filter(([, , , flags = "", slots = ""]) => !/noaddr|handshake/.test(flags) && (slots.trim() || !/fail(,|$)/.test(flags)))
            .map(([, host = "", port = "", flags = ""]) => ({
            address: this.client.addressOf(host, port),
            primary: flags.includes("master"),
        }));
    }
    /** Yields one node's keys, a batch at a time. They are bytes, as a name need not be UTF-8. */
    async *scan(address, options) {
        let cursor = "0";
        do {
            const [next, keys] = await this.send(["SCAN", cursor, "COUNT", "200", ...options], address);
            cursor = next.toString();
            yield keys;
        } while (cursor !== "0");
    }
}
/** Returns the server's own refusal if a named error wraps one, and otherwise the error itself. */
export function serverRefusal(error) {
    return error instanceof WeirError && error.cause instanceof ErrorReply ? error.cause : error;
}
