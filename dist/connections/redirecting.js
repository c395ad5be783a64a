// This client starts from one address, which may be a server or any node of a cluster, and goes where the replies send it.
// The libraries' cluster clients first ask for CLUSTER SLOTS and connect to every primary. A user with a narrow role may not
// do the first, and a tool that looks into a damaged cluster cannot do the second.
import { ErrorReply } from "redis";
import { CommandError, messageOf, toWeirError, UnavailableError } from "../core/errors.js";
import { OWN_ADAPTER } from "./adapter.js";
import { clientAdapter } from "./node-redis.js";
const MAX_REDIRECTS = 8;
const REDIRECT = /^(MOVED|ASK) \d+ (.*):(\d+)$/;
/** Owns a connection to each node that it has been sent to. It is for short jobs, as it never reconnects. */
export class RedirectingClient {
    first;
    connect;
    #connections = new Map();
    /** Remembers where the last key that was redirected has moved, as a job tends to send many commands to one key. */
    #moved;
    /** `first` is the node that commands go to unless they are known to belong elsewhere. */
    constructor(first, connect) {
        this.first = first;
        this.connect = connect;
    }
    /** The adapter does not claim to be a cluster, so whoever needs to know learns that from the module's replies. */
    [OWN_ADAPTER] = {
        prefix: "",
        isCluster: false,
        send: (route, args, options) => this.sendCommand(args, { ...options, route }),
    };
    /** Returns the address of a node that a server has named. An empty host stands for that of the first node. */
    addressOf(host, port) {
        return `${host.includes(":") ? `[${host}]` : host || this.first.hostname}:${port}`;
    }
    /** Sends a command as an adapter does, but starts at the node `from` if that is given. */
    async sendCommand(args, { route, from, ...options } = {}) {
        let address = from ?? (this.#moved && this.#moved.route === route ? this.#moved.address : this.first.host);
        let isAsking = false;
        for (let redirects = 0;; redirects++) {
            try {
                return await this.#sendTo(address, args, options, isAsking);
            }
            catch (error) {
                const [, kind, host = "", port = ""] = REDIRECT.exec(messageOf(error)) ?? [];
                if (!kind || redirects === MAX_REDIRECTS)
                    throw error;
                address = this.addressOf(host, port);
                isAsking = kind === "ASK";
                if (!isAsking && typeof route === "string")
                    this.#moved = { route, address };
            }
        }
    }
    async close() {
        for (const result of await Promise.allSettled(this.#connections.values()))
            if (result.status === "fulfilled" && result.value.isOpen)
                result.value.destroy();
    }
    /** Sends a command to one node. An error that is not the node's own refusal names the node. */
    async #sendTo(address, args, options, isAsking) {
        const connection = this.#connections.get(address) ?? this.connect(address);
        this.#connections.set(address, connection);
        const { send } = clientAdapter(await connection);
        try {
            const [, reply] = await Promise.all([isAsking && send(undefined, ["ASKING"]), send(undefined, args, options)]);
            return reply;
        }
        catch (error) {
            if (!(error instanceof ErrorReply))
                throw new UnavailableError(`lost ${address}: ${messageOf(error)}`);
            if (toWeirError(error).code !== "WEIR_NOT_LOADED")
                throw error;
            throw new CommandError("WEIR_NOT_LOADED", `Weir is not loaded on ${address}`);
        }
    }
}
