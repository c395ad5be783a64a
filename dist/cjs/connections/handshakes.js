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
  ANY_NODE: () => ANY_NODE,
  Handshakes: () => Handshakes
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../core/errors.js");
var import_full_server = require("./full-server.js");
const LIFETIME = 3e3;
const QUOTED_REFUSAL = new RegExp(`\\b(WRONGPASS|NOAUTH|${import_full_server.TOO_MANY_CLIENTS})\\b.*`);
const REPLY = /^(ERR|DENIED|NOPERM|NOPROTO) /;
const BAD_CERTIFICATE = /CERT|^UNABLE_TO_VERIFY/;
const ANY_NODE = "";
function refusalIn(failure) {
  const message = (0, import_errors.messageOf)(failure);
  if (BAD_CERTIFICATE.test(`${failure?.code}`))
    return new import_errors.CommandError("WEIR_COMMAND", message);
  const reply = REPLY.test(message) ? message : QUOTED_REFUSAL.exec(message)?.[0];
  if (reply === void 0)
    return void 0;
  if (reply.startsWith(import_full_server.TOO_MANY_CLIENTS))
    return new import_errors.OverloadError(reply);
  if (reply.startsWith("ERR unknown command"))
    return new import_errors.CommandError("WEIR_COMMAND", "the server refused the handshake");
  const error = (0, import_errors.toWeirError)(new Error(reply));
  return error instanceof import_errors.UnavailableError ? void 0 : error;
}
function isUnreachable(failure) {
  if ((0, import_errors.isAggregate)(failure))
    return failure.errors.some(isUnreachable);
  const syscall = failure?.syscall;
  return syscall === "connect" || syscall === "getaddrinfo";
}
const byOwner = /* @__PURE__ */ new WeakMap();
class Handshakes {
  connections;
  #refusals = /* @__PURE__ */ new Map();
  #asking = /* @__PURE__ */ new Set();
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
    if (this.#refusals.get(node)?.retriedAt !== void 0)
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
    void Promise.all(endpoints.map(import_full_server.isFull)).then((answers) => {
      this.#asking.delete(node);
      if (answers.includes(true))
        this.#remember(node, new import_errors.OverloadError(`${import_full_server.TOO_MANY_CLIENTS} reached`));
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
      if (own !== ANY_NODE && node !== own || connections.isConnected?.(node))
        continue;
      const lapsesAt = connections.reportsAttempts ? retriedAt : at + LIFETIME;
      if (lapsesAt > silentSince || connections.isClosed())
        return error;
    }
    return void 0;
  }
  #nodeOf(route) {
    return (route === void 0 ? void 0 : this.connections.nodeOf?.(route)) ?? ANY_NODE;
  }
  #remember(node, error) {
    this.#refusals.set(node, { error, at: performance.now() });
  }
}
