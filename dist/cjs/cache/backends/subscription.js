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
  subscribe: () => subscribe
});
module.exports = __toCommonJS(stdin_exports);
var import_promises = require("node:timers/promises");
var import_deadline = require("../../core/deadline.js");
var import_errors = require("../../core/errors.js");
const HEARTBEAT = 1e3;
const PATIENCE = 2e3;
const AFTER_OUTAGE = { first: 250, longest: 1e3 };
const AFTER_REFUSAL = { first: 1e3, longest: 15e3 };
async function listen(link, channel, watcher, stopped) {
  const ended = new AbortController();
  const { signal } = ended;
  const stop = () => ended.abort();
  const subscriber = await link.subscriber({
    message: (key) => signal.aborted || watcher.changed(key),
    lost: (error) => ended.abort(error)
  });
  stopped.addEventListener("abort", stop);
  try {
    stopped.throwIfAborted();
    await (0, import_deadline.inBackground)(PATIENCE, subscriber.start(channel));
    signal.throwIfAborted();
    watcher.connected(true);
    for (; ; ) {
      await (0, import_promises.setTimeout)(HEARTBEAT, void 0, { signal, ref: false });
      if (subscriber.isLeftBehind?.())
        throw new import_errors.UnavailableError("the primary has changed");
      await (0, import_deadline.inBackground)(PATIENCE, subscriber.ping());
    }
  } catch (error) {
    throw signal.aborted ? signal.reason : error;
  } finally {
    stopped.removeEventListener("abort", stop);
    stop();
    subscriber.close();
    watcher.connected(false);
  }
}
function pauseAfter(error, failures) {
  const { first, longest } = error instanceof import_errors.UnavailableError ? AFTER_OUTAGE : AFTER_REFUSAL;
  return Math.min(first * 2 ** failures, longest) * (1 + Math.random());
}
function subscribe(link, channel, watcher, failed) {
  const stop = new AbortController();
  let failures = 0;
  const counting = {
    ...watcher,
    changed: (key) => watcher.changed(key),
    connected(is) {
      if (is)
        failures = 0;
      watcher.connected(is);
    }
  };
  void (async () => {
    while (!stop.signal.aborted) {
      const error = await listen(link, channel, counting, stop.signal).catch(import_errors.toWeirError);
      if (stop.signal.aborted)
        return;
      if (error instanceof import_errors.UnavailableError)
        link.lookAgain();
      failed?.(error);
      await (0, import_promises.setTimeout)(pauseAfter(error, failures++), void 0, { ref: false });
    }
  })();
  return () => stop.abort();
}
