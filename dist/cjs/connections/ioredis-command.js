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
  sendOnce: () => sendOnce
});
module.exports = __toCommonJS(stdin_exports);
var import_errors = require("../core/errors.js");
var import_adapter = require("./adapter.js");
const PING = "*1\r\n$4\r\nPING\r\n";
const BUILDER = { options: {}, sendCommand: (command) => command };
const unanswered = /* @__PURE__ */ new WeakMap();
const byArguments = /* @__PURE__ */ new WeakMap();
const observers = /* @__PURE__ */ new WeakSet();
function connectionLost() {
  return new import_errors.UnavailableError("the connection was lost before the reply came");
}
function unansweredOn(socket) {
  const existing = unanswered.get(socket);
  if (existing)
    return existing;
  const deliveries = /* @__PURE__ */ new Set();
  unanswered.set(socket, deliveries);
  socket.once("close", () => {
    for (const delivery of deliveries)
      delivery.lose(connectionLost());
  });
  return deliveries;
}
function batch(socket) {
  if (socket.writableCorked !== 0)
    return;
  socket.cork();
  process.nextTick(() => socket.uncork());
}
class Delivery {
  reject;
  repeatable;
  isTracked;
  signal;
  #state = "waiting";
  #socket;
  #peers;
  #abort = () => this.fail(new import_errors.UnavailableError("the command was aborted"));
  constructor(reject, repeatable, isTracked, signal) {
    this.reject = reject;
    this.repeatable = repeatable;
    this.isTracked = isTracked;
    this.signal = signal;
    if (signal?.aborted)
      this.#abort();
    else
      signal?.addEventListener("abort", this.#abort);
  }
  mayWrite(socket) {
    if (this.#state === "written")
      this.lose(connectionLost());
    if (this.#state === "settled")
      return false;
    if (socket)
      batch(socket);
    if (!this.repeatable)
      this.#state = "written";
    else if (!this.isTracked)
      return true;
    this.#peers?.delete(this);
    this.#socket = socket;
    this.#peers = socket && unansweredOn(socket).add(this);
    return true;
  }
  /** Takes note of an error that ioredis may answer by sending the command again. */
  saw(error) {
    if (this.#state === "settled")
      return;
    this.#peers?.delete(this);
    if ((0, import_adapter.wasTurnedAway)(error))
      this.#state = "waiting";
    else
      this.lose(error);
  }
  /**
   * Fails a command that must not be sent again. ioredis does not tell a command that its own `socketTimeout` closed the
   * connection. A deadline must know that even of a repeatable one, as a blocked event loop can be the cause.
   */
  lose(error) {
    const cause = this.#socket?.errored;
    if (cause && (0, import_adapter.isSocketTimeout)(cause))
      this.fail(cause);
    else if (this.#state === "written")
      this.fail(error);
  }
  settle() {
    this.#state = "settled";
    this.#peers?.delete(this);
    this.signal?.removeEventListener("abort", this.#abort);
  }
  fail(error) {
    this.settle();
    this.reject(error);
  }
}
function observeReconnectOnError({ options }) {
  const decide = options.reconnectOnError;
  if (!decide || observers.has(decide))
    return;
  options.reconnectOnError = (error) => {
    if (error.command)
      byArguments.get(error.command.args)?.saw(error);
    return decide.call(options, error);
  };
  observers.add(options.reconnectOnError);
}
function sendOnce(client, route, args, options) {
  return new Promise((resolve, reject) => {
    const command = client.callBuffer.call(BUILDER, String(args[0]), args.slice(1));
    const repeatable = options?.repeatable === true && client.options.autoResendUnfulfilledCommands !== false;
    const delivery = new Delivery(reject, repeatable, options?.tracked !== void 0, options?.abortSignal);
    const { toWritable } = command;
    let writtenTo;
    if (options?.tracked)
      options.tracked.probe = () => writtenTo?.bytesRead;
    command.toWritable = (socket) => {
      writtenTo = socket;
      return delivery.mayWrite(socket) ? toWritable.call(command, socket) : PING;
    };
    if (route !== void 0)
      command.getKeys = () => [route];
    command.promise.then((reply) => {
      delivery.settle();
      resolve(reply);
    }, (error) => delivery.fail(error));
    observeReconnectOnError(client);
    if (client.options.reconnectOnError)
      byArguments.set(command.args, delivery);
    client.sendCommand(command);
    const retryOrReject = command.reject;
    command.reject = (error) => {
      writtenTo = void 0;
      delivery.saw(error);
      retryOrReject.call(command, error);
    };
  });
}
