"use strict";
var __defProp = Object.defineProperty;
var __getOwnPropDesc = Object.getOwnPropertyDescriptor;
var __getOwnPropNames = Object.getOwnPropertyNames;
var __hasOwnProp = Object.prototype.hasOwnProperty;
var __export = (target, all) => {
  for (var name in all)
    __defProp(target, name, { get: all[name], enumerable: true });
};
var __copyProps = (to, from, except, desc) => {
  if (from && typeof from === "object" || typeof from === "function") {
    for (let key of __getOwnPropNames(from))
      if (!__hasOwnProp.call(to, key) && key !== except)
        __defProp(to, key, { get: () => from[key], enumerable: !(desc = __getOwnPropDesc(from, key)) || desc.enumerable });
  }
  return to;
};
var __toCommonJS = (mod) => __copyProps(__defProp({}, "__esModule", { value: true }), mod);
var stdin_exports = {};
__export(stdin_exports, {
  Link: () => Link,
  Script: () => Script
});
module.exports = __toCommonJS(stdin_exports);
var import_node_crypto = require("node:crypto");
var import_errors = require("../core/errors.js");
var import_reply_code = require("../core/reply-code.js");
var import_clients = require("./clients.js");
var import_failover = require("./failover.js");
var import_handshakes = require("./handshakes.js");
var import_watch = require("./watch.js");
const REPEATABLE = { repeatable: true };
const READS = new Set("GET EXISTS PTTL HGET HGETALL HLEN HSCAN CRYPTO.GET CRYPTO.HMGET".split(" "));
class Script {
  source;
  sha;
  constructor(source) {
    this.source = source;
    this.sha = (0, import_node_crypto.createHash)("sha1").update(source).digest("hex");
  }
}
function escapeGlob(text) {
  return text.replace(/[*?[\]\\]/g, "\\$&");
}
class Link {
  #client;
  #adapter;
  #prefix;
  #handshakes;
  isCluster;
  canSubscribe;
  constructor(client) {
    this.#client = client;
    this.#adapter = (0, import_clients.adapterFor)(client);
    this.#prefix = this.#adapter.prefix;
    this.isCluster = this.#adapter.isCluster;
    this.canSubscribe = this.#adapter.subscriber !== void 0;
  }
  /**
   * Makes the client look for a new primary, in the background and at most once a second. A link does so by itself when
   * a command fails in an outage. Whoever keeps a deadline of their own calls this when it is missed.
   */
  lookAgain() {
    (0, import_failover.lookAgain)(this.#client, this.#adapter);
  }
  /** From here on, a call under a deadline throws the server's refusal of a connection, where it would have met an outage. */
  followHandshakes() {
    const connections = this.#adapter.connections?.();
    this.#handshakes = connections && import_handshakes.Handshakes.of(connections);
  }
  #onSilence = () => this.lookAgain();
  #rethrow = (thrown) => {
    const error = (0, import_errors.toWeirError)(thrown);
    if (error instanceof import_errors.UnavailableError)
      this.lookAgain();
    throw error;
  };
  /** Returns the key as the server knows it, after the client's own `keyPrefix`. */
  fullName(key) {
    return this.#prefix + key;
  }
  /** Returns a name that is the same for the keys of one shard. It is empty if the client cannot tell. */
  shardOf(route) {
    return this.#adapter.shardOf?.(route) ?? "";
  }
  /** Sends a command. Keys in `args` are full names, and `route` is one of them. A cluster always asks its primary. */
  send(route, args, options) {
    if (READS.has(args[0]))
      options = { ...options, repeatable: true };
    if (options?.timeout)
      return this.#within(options, (sending) => this.send(route, args, sending));
    const send = (sending) => this.#adapter.send(route, args, sending).catch(this.#rethrow);
    return options?.watch ? options.watch.send(route, args, (tracked) => send({ ...options, tracked })) : send(options);
  }
  /** Runs a call under a deadline, as `Watch.run` does. `size` is as its settings say. */
  timed(deadline, work, size) {
    return import_watch.Watch.run({ client: this.#client, handshakes: this.#handshakes, deadline, size, onSilence: this.#onSilence }, work);
  }
  /** Runs `work` under its `timeout`. node-redis's own timeout leaves out the wait for a pool's client or a new primary. */
  #within({ timeout = 0, ...options }, work) {
    return this.timed(timeout, ({ watch, abortSignal: late }) => {
      const abortSignal = options.abortSignal ? AbortSignal.any([options.abortSignal, late]) : late;
      return work({ ...options, watch, abortSignal, timeout: 0 });
    });
  }
  /** Sends a command whose first argument is its one key. */
  call(command, key, ...args) {
    return this.callWith(command, key, args);
  }
  /** Does the same, for more arguments than a call can be given. */
  callWith(command, key, args, options) {
    const name = this.fullName(key);
    return this.send(name, [command, name, ...args], options);
  }
  /** Runs a script. A `timeout` covers both tries, if the server has to be sent the script. */
  async run(script, keys, args, options) {
    if (options?.timeout)
      return this.#within(options, (sending) => this.run(script, keys, args, sending));
    const names = keys.map((key) => this.fullName(key));
    const rest = [`${names.length}`, ...names, ...args];
    try {
      return await this.send(names[0], ["EVALSHA", script.sha, ...rest], options);
    } catch (error) {
      if (!(0, import_reply_code.hasReplyCode)(error, "NOSCRIPT"))
        throw error;
      return this.send(names[0], ["EVAL", script.source, ...rest], options);
    }
  }
  async #primaries() {
    const adapter = this.#adapter;
    return adapter.primaries?.().catch(this.#rethrow) ?? [(args, options) => adapter.send(void 0, args, options)];
  }
  /** Makes a second connection, to a primary, which the caller starts and closes. */
  async subscriber(listener) {
    if (!this.#adapter.subscriber)
      throw new import_errors.ValidationError("this client cannot make a second connection");
    return this.#adapter.subscriber(listener);
  }
  async ping() {
    await Promise.all((await this.#primaries()).map((send) => send(["PING"], REPEATABLE))).catch(this.#rethrow);
  }
  /** Yields the keys that start with `start`, on all primaries, a batch at a time. A key may come twice. */
  async *scan(start) {
    const pattern = `${escapeGlob(this.fullName(start))}*`;
    for (const send of await this.#primaries()) {
      let cursor = "0";
      do {
        const reply = await send(["SCAN", cursor, "MATCH", pattern, "COUNT", "500"], REPEATABLE).catch(this.#rethrow);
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
