// The server or cluster that --url names.
import { messageOf, UnavailableError, ValidationError } from "../core/errors.js";
import { readBytes } from "./files.js";
const CONNECT_TIMEOUT = 5000;
const SILENCE_TIMEOUT = 60_000;
const MAX_REDIRECTS = 8;
/** Slow to load, and many commands never connect. */
const nodeRedis = () => import("redis");
export const CONNECTION_OPTIONS = {
    url: { value: "url", help: "A server or any node of a cluster; rediss:// for TLS (default REDIS_URL, or local)" },
    cacert: { value: "path", help: "The certificate authority to trust for TLS" },
    cert: { value: "path", help: "A client certificate for TLS" },
    "cert-key": { value: "path", help: "The client certificate's private key" },
};
export async function connectNode(url, certificates = {}) {
    const common = { connectTimeout: CONNECT_TIMEOUT, socketTimeout: SILENCE_TIMEOUT, reconnectStrategy: false };
    const socket = url.protocol === "rediss:" ? { ...common, ...certificates, tls: true } : common;
    const client = (await nodeRedis()).createClient({ url: url.href, RESP: 2, socket });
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
/** No error quotes it. After a bare # or ? in a password, part of that would be taken for the host. */
function parseUrl(text) {
    const url = URL.canParse(text) && /^rediss?:\/\/[^/]+(\/\d*)?$/.test(text) ? new URL(text) : undefined;
    if (url && !/[#?].*@/s.test(text) && decodes(`${url.username}:${url.password}`))
        return url;
    throw new ValidationError("the URL must be redis://[user:password@]host[:port][/db], or rediss:// for TLS, with any / ? # % in a password percent-encoded");
}
export class Deployment {
    #connections = new Map();
    #url;
    #certificates;
    constructor({ option }) {
        this.#url = parseUrl(option("url") ?? (process.env.REDIS_URL || "redis://127.0.0.1:6379"));
        const read = (name) => option(name) ? readBytes(option(name), `the file of --${name}`) : undefined;
        this.#certificates = { ca: read("cacert"), cert: read("cert"), key: read("cert-key") };
    }
    /** The one that the URL names, if any. */
    get database() {
        return this.#url.pathname.length > 1 ? Number(this.#url.pathname.slice(1)) : undefined;
    }
    connection(address = this.#url.host) {
        let connection = this.#connections.get(address);
        if (!connection) {
            const url = new URL(this.#url);
            url.host = address;
            connection = connectNode(url, this.#certificates);
            this.#connections.set(address, connection);
        }
        return connection;
    }
    async info(section, address) {
        return parseInfo(await (await this.connection(address)).sendCommand(["INFO", section]));
    }
    #address(host, port) {
        return `${host.includes(":") ? `[${host}]` : host || this.#url.hostname}:${port}`;
    }
    /** Every node of a cluster, or else the server and its replicas. */
    async nodes() {
        if ((await this.info("cluster")).cluster_enabled !== "1") {
            const replication = await this.info("replication");
            const replicas = Object.values(replication).flatMap((line) => [...line.matchAll(/^ip=(.*),port=(\d+)/g)]);
            return [
                { address: this.#url.host, primary: replication.role === "master" },
                ...replicas.map(([, host = "", port = ""]) => ({ address: this.#address(host, port), primary: false })),
            ];
        }
        const listing = await (await this.connection()).sendCommand(["CLUSTER", "NODES"]);
        return [...listing.matchAll(/^\w+ (\S*):(\d+)@\S+ (\S+)(?: \S+){5}(.*)$/gm)]
            .filter(([, , , flags = "", slots = ""]) => !/noaddr|handshake/.test(flags) && (slots.trim() || !/fail(,|$)/.test(flags)))
            .map(([, host = "", port = "", flags = ""]) => ({
            address: this.#address(host, port),
            primary: flags.includes("master"),
        }));
    }
    /** Sends a command, and follows a cluster's redirections. */
    async send(args, from, options) {
        let address = from;
        let asking = false;
        for (let redirects = 0;; redirects++) {
            const connection = await this.connection(address);
            try {
                const [, reply] = await Promise.all([
                    asking && connection.sendCommand(["ASKING"]),
                    connection.sendCommand(args, options),
                ]);
                return reply;
            }
            catch (error) {
                if (!(error instanceof (await nodeRedis()).ErrorReply))
                    throw new UnavailableError(`lost ${address ?? this.#url.host}: ${messageOf(error)}`);
                const [, kind, host = "", port = ""] = /^(MOVED|ASK) \d+ (.*):(\d+)$/.exec(error.message) ?? [];
                if (/^ERR unknown command/.test(error.message))
                    throw new Error(`Weir is not loaded on ${address ?? this.#url.host}`);
                if (!kind || redirects === MAX_REDIRECTS)
                    throw error;
                address = this.#address(host, port);
                asking = kind === "ASK";
            }
        }
    }
    /** One node's keys, a batch at a time. They are bytes, as a name need not be UTF-8. */
    async *scan(address, options) {
        const connection = await this.connection(address);
        const { RESP_TYPES } = await nodeRedis();
        const typeMapping = { [RESP_TYPES.BLOB_STRING]: Buffer };
        let cursor = "0";
        do {
            const [next, keys] = await connection.sendCommand(["SCAN", cursor, "COUNT", "200", ...options], { typeMapping });
            cursor = next.toString();
            yield keys;
        } while (cursor !== "0");
    }
    async close() {
        for (const result of await Promise.allSettled(this.#connections.values()))
            if (result.status === "fulfilled" && result.value.isOpen)
                result.value.destroy();
    }
}
export async function withDeployment(invocation, use) {
    const deployment = new Deployment(invocation);
    try {
        return await use(deployment);
    }
    finally {
        await deployment.close();
    }
}
