// One way to talk through whichever client the user has. It never connects or closes that client.
import { createHash } from "node:crypto";
import { RESP_TYPES } from "redis";
import { messageOf, toWeirError, ValidationError } from "../core/errors.js";
const typeMapping = { [RESP_TYPES.BLOB_STRING]: Buffer, [RESP_TYPES.MAP]: Array };
export class Script {
    source;
    sha;
    constructor(source) {
        this.source = source;
        this.sha = createHash("sha1").update(source).digest("hex");
    }
}
function escapeGlob(text) {
    return text.replace(/[*?[\]\\]/g, "\\$&");
}
function rethrow(error) {
    throw toWeirError(error);
}
/** Strings in replies are Buffers, maps are flat arrays, and errors are this package's. */
export class Link {
    #client;
    #prefix;
    isIoRedis;
    isCluster;
    constructor(client) {
        this.#client = client;
        if (typeof this.#client?.sendCommand !== "function" || "getMasterNode" in client)
            throw new ValidationError("client must be a Redis client or cluster");
        this.isIoRedis = typeof client.callBuffer === "function";
        this.isCluster = "nodeClient" in client || (this.isIoRedis && "nodes" in client);
        this.#prefix = String(this.#client._keyPrefix ?? this.#client.options?.keyPrefix ?? "");
    }
    /** The key as the server knows it, after the client's own `keyPrefix`. */
    fullName(key) {
        return this.#prefix + key;
    }
    /** The key as it must stand in a command. ioredis adds its prefix by itself, except for a module's commands. */
    #inCommand(command, key) {
        return this.isIoRedis && !command.includes(".") ? key : this.#prefix + key;
    }
    #sendTo(node, args, options) {
        if (!node.callBuffer)
            return node.sendCommand(args, { typeMapping, ...options });
        // ioredis makes a system call for each command, where node-redis joins those of one tick.
        const { stream } = node;
        if (stream?.writableCorked === 0) {
            stream.cork();
            process.nextTick(() => stream.uncork());
        }
        return node.callBuffer(args[0], args.slice(1));
    }
    /** `route` is one of the keys in `args`. A cluster always asks its primary. */
    send(route, args, options) {
        const reply = this.isCluster && !this.isIoRedis
            ? this.#client.sendCommand(route, false, args, { typeMapping, ...options })
            : this.#sendTo(this.#client, args, options);
        return reply.catch(rethrow);
    }
    /** A command whose first argument is its one key. */
    call(command, key, ...args) {
        return this.callWith(command, key, args);
    }
    /** The same, for more arguments than a call can be given. */
    callWith(command, key, args) {
        const name = this.#inCommand(command, key);
        return this.send(name, [command, name, ...args]);
    }
    async run(script, keys, args) {
        const names = keys.map((key) => this.#inCommand("EVAL", key));
        const rest = [`${names.length}`, ...names, ...args];
        try {
            return await this.send(names[0], ["EVALSHA", script.sha, ...rest]);
        }
        catch (error) {
            if (!messageOf(error).startsWith("NOSCRIPT"))
                throw error;
            return this.send(names[0], ["EVAL", script.source, ...rest]);
        }
    }
    async #primaries() {
        const client = this.#client;
        if (!this.isCluster)
            return [client];
        return client.nodes?.("master") ?? Promise.all((client.masters ?? []).map((node) => client.nodeClient(node)));
    }
    /** The client itself or, of a cluster, the client of one primary. */
    async anyPrimary() {
        const primaries = await this.#primaries();
        return primaries[Math.floor(Math.random() * primaries.length)];
    }
    async ping() {
        const primaries = await this.#primaries().catch(rethrow);
        await Promise.all(primaries.map((node) => this.#sendTo(node, ["PING"]))).catch(rethrow);
    }
    /** The keys that start with `start`, on all primaries, a batch at a time. A key may come twice. */
    async *scan(start) {
        const pattern = `${escapeGlob(this.fullName(start))}*`;
        for (const node of await this.#primaries().catch(rethrow)) {
            let cursor = "0";
            do {
                const reply = await this.#sendTo(node, ["SCAN", cursor, "MATCH", pattern, "COUNT", "500"]).catch(rethrow);
                const [next, keys] = reply;
                cursor = next.toString();
                yield keys.map((key) => key.toString().slice(this.#prefix.length));
            } while (cursor !== "0");
        }
    }
    /** Deletes the keys that start with `start`, and counts them. */
    async clear(start) {
        let count = 0;
        for await (const keys of this.scan(start))
            for (const deleted of await Promise.all(keys.map((key) => this.call("UNLINK", key))))
                count += deleted;
        return count;
    }
}
/** A flat reply of names and values. */
export function pairsOf(flat) {
    return Array.from({ length: flat.length / 2 }, (_, i) => [flat[2 * i], flat[2 * i + 1]]);
}
