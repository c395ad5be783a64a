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
  Watch: () => Watch,
  unlessFull: () => unlessFull
});
module.exports = __toCommonJS(stdin_exports);
var import_node_events = require("node:events");
var import_errors = require("../core/errors.js");
var import_reply_code = require("../core/reply-code.js");
var import_adapter = require("./adapter.js");
var import_full_server = require("./full-server.js");
const BEAT = 5;
const LEAST_BEATS = 3;
const TURN = { least: 1.5 * BEAT, most: 50 };
const LONGEST_WAIT = 1e4;
const LONGEST_PERSEVERANCE = 5e4;
const MOST_BYTES = 256 << 20;
const CALL_BYTES = 2048;
const HANGS_UP = "ERR Protocol error";
const TIMED_OUT = /timed? ?out/i;
function unlessFull(error) {
  return error instanceof import_errors.UnavailableError && (0, import_reply_code.hasReplyCode)(error, "OOM") ? new import_errors.LimitError(error.message) : error;
}
class Line {
  watches = /* @__PURE__ */ new Set();
  bytes = 0;
  /** Commands are numbered in the order that they are sent. */
  sent = 0;
  /** This is the lowest number that has been answered since the last beat. */
  earliestAnswered = Infinity;
  /** Until this time, a client that has met an outage is taken to be in it still. Any answer ends that. */
  silentUntil = 0;
  #timer;
  get isSilent() {
    return performance.now() < this.silentUntil;
  }
  add(watch) {
    this.watches.add(watch);
    this.#timer ??= setInterval(setImmediate, BEAT, () => this.#beat());
    if (this.watches.size === 1)
      this.#timer.ref();
  }
  remove(watch) {
    this.watches.delete(watch);
    if (!this.watches.size)
      this.#timer?.unref();
  }
  #beat() {
    const now = performance.now();
    const answered = this.earliestAnswered;
    this.earliestAnswered = Infinity;
    for (const watch of this.watches)
      watch.beat(now, answered);
    if (this.watches.size)
      return;
    clearInterval(this.#timer);
    this.#timer = void 0;
  }
}
const lines = /* @__PURE__ */ new WeakMap();
class Watch {
  settings;
  reject;
  #line;
  #late = new AbortController();
  #longestTurn;
  #giveUpAt;
  #lookedAt = performance.now();
  /** These are the milliseconds of silence so far, and the beats in which they were counted. */
  #silence = 0;
  #beats = 0;
  #silentSince = this.#lookedAt;
  /** These are the call's commands that have no reply yet, oldest first. Silence is judged by the first. */
  #pending = [];
  #excuses = 0;
  #bytes = 0;
  /** Once a command has met an outage, the deadline runs whatever else is answered. */
  #hasMetOutage = false;
  /** This is what the first pending command's probe gave when the silence began. */
  #probed;
  constructor(settings, reject) {
    this.settings = settings;
    this.reject = reject;
    const { client, deadline } = settings;
    this.#line = lines.get(client) ?? lines.set(client, new Line()).get(client);
    this.#longestTurn = Math.min(Math.max(deadline / 10, TURN.least), TURN.most);
    this.#giveUpAt = this.#lookedAt + deadline + LONGEST_WAIT;
    (0, import_node_events.setMaxListeners)(0, this.#late.signal);
  }
  /** Rejects with an UnavailableError or an OverloadError unless `work` settles first. Nothing more of it is sent then. */
  static run(settings, work) {
    return new Promise((resolve, reject) => {
      const watch = new Watch(settings, reject);
      if (settings.size !== 0)
        watch.#hold(CALL_BYTES + (settings.size ?? 0));
      watch.#line.add(watch);
      const attempt = async () => work({ abortSignal: watch.#late.signal, watch });
      attempt().then((value) => {
        watch.end();
        resolve(value);
      }, (error) => {
        watch.end();
        reject(error);
      });
    });
  }
  /** From here on, the call neither fails at its deadline nor counts against the bounds. */
  end() {
    this.#line.remove(this);
    this.#line.bytes -= this.#bytes;
    this.#bytes = 0;
  }
  /** From here on, the call waits far longer while Redis is answering. */
  persevere() {
    this.#giveUpAt = performance.now() + this.settings.deadline + LONGEST_PERSEVERANCE;
  }
  /** Counts no silence while the call waits for something other than Redis, or for something with a deadline of its own. */
  async excusing(wait) {
    const started = performance.now();
    this.#excuses++;
    try {
      return await wait;
    } catch (error) {
      if (error instanceof import_errors.UnavailableError && !this.#hasMetOutage) {
        this.#silence = performance.now() - started;
        this.#noteOutage(performance.now());
      }
      throw error;
    } finally {
      this.#excuses--;
    }
  }
  /** Waits for the reply to a command that another call has sent, as if it were this call's own. */
  async following(reply) {
    const command = { number: this.#line.sent };
    this.#pending.push(command);
    try {
      return await reply;
    } finally {
      this.#forget(command);
    }
  }
  /** Sends one of the call's commands. */
  async send(route, args, send) {
    if (this.settings.size === void 0 && this.#line.watches.has(this))
      this.#hold(args.reduce((sum, argument) => sum + (argument?.length ?? 0), 0));
    const number = ++this.#line.sent;
    const sentAt = performance.now();
    const command = { number, route, probe: void 0 };
    this.#pending.push(command);
    try {
      const reply = await send(command);
      this.#noteAnswer(number);
      this.settings.handshakes?.answered(route);
      return reply;
    } catch (error) {
      throw this.#judge(error, command, sentAt);
    } finally {
      this.#forget(command);
    }
  }
  #forget(command) {
    this.#pending.splice(this.#pending.indexOf(command), 1);
    this.#probed = void 0;
  }
  /** Looks at the call once. `answered` is the lowest number of a command that has been answered since the last beat. */
  beat(now, answered) {
    this.#silence = this.#silenceAt(now);
    this.#lookedAt = now;
    this.#beats++;
    const { deadline } = this.settings;
    const isDue = this.#silence >= deadline && this.#beats >= LEAST_BEATS;
    if (!this.#hasMetOutage && (this.#excuses || this.#isMoving(answered, isDue)))
      this.#startOver();
    else if (isDue) {
      const error = new import_errors.UnavailableError(`no answer came within ${deadline} ms`);
      const [first] = this.#pending;
      const refusal = first && this.#refusalBehind(error, first, now);
      if (!refusal)
        this.#noteOutage(now);
      this.#fail(refusal ?? error);
      this.settings.onSilence();
      return;
    }
    if (now >= this.#giveUpAt && !this.#hasMetOutage)
      this.#fail(new import_errors.OverloadError("the call was held up for too long, though Redis was answering"));
  }
  #silenceAt(now) {
    return this.#silence + Math.min(now - this.#lookedAt, this.#longestTurn);
  }
  /** Returns whether anything ahead of the call has been answered. Only the connection sees replies to the application's own commands. */
  #isMoving(answered, isDue) {
    const [first] = this.#pending;
    if (!first)
      return false;
    if (answered < first.number)
      return true;
    if (this.#probed !== void 0 && !isDue)
      return false;
    const before = this.#probed;
    this.#probed = first.probe?.();
    return before !== void 0 && this.#probed !== void 0 && this.#probed !== before;
  }
  #startOver() {
    this.#silence = this.#beats = 0;
    this.#silentSince = this.#lookedAt;
    this.#probed = void 0;
  }
  #noteOutage(now) {
    this.#hasMetOutage = true;
    this.#line.silentUntil = now + 2 * this.settings.deadline;
  }
  #noteAnswer(number) {
    const line = this.#line;
    line.earliestAnswered = Math.min(line.earliestAnswered, number);
    line.silentUntil = 0;
    if (this.#hasMetOutage)
      return;
    this.#lookedAt = performance.now();
    this.#startOver();
  }
  /** Returns the error that a command's failure stands for. */
  #judge(given, command, sentAt) {
    const error = unlessFull(given);
    if (!(error instanceof import_errors.UnavailableError)) {
      this.#noteAnswer(command.number);
      if (error.message.startsWith(HANGS_UP))
        this.settings.handshakes?.dropped(command.route, error);
      return error;
    }
    if (this.#late.signal.aborted)
      return error;
    const now = performance.now();
    const refusal = this.#refusalBehind(error, command, now);
    if (refusal || this.#hasMetOutage)
      return refusal ?? error;
    if (this.#line.isSilent || !((0, import_adapter.neverLeft)(error) || this.#wasHeldUp(error, now - sentAt, now))) {
      this.#noteOutage(now);
      return error;
    }
    const overload = new import_errors.OverloadError(`${error.message.replace(/\.$/, "")}, with no sign that Redis is away`, {
      cause: error
    });
    if ((0, import_adapter.isSocketTimeout)(error))
      this.settings.handshakes?.dropped(command.route, overload);
    return overload;
  }
  /** Returns whether one of the client library's own timers, which know nothing of stalls and queues, fired while Redis had no chance. */
  #wasHeldUp(error, waited, now) {
    if ((0, import_adapter.isSocketTimeout)(error) && this.#beats < LEAST_BEATS - 1)
      return true;
    return TIMED_OUT.test(error.message) && waited - this.#silenceAt(now) > Math.max(waited / 4, 2 * BEAT);
  }
  /** Returns the error to throw if what looks like an outage comes of Redis's turning the command's connection away. */
  #refusalBehind(cause, { route }, now) {
    const { handshakes, deadline } = this.settings;
    const refusal = cause.message.startsWith(import_full_server.TOO_MANY_CLIENTS) ? cause : handshakes?.refusalFor(route, Math.min(this.#silentSince, now - deadline));
    if (!refusal)
      return void 0;
    this.#line.silentUntil = 0;
    if (refusal === cause || refusal instanceof import_errors.OverloadError)
      return new import_errors.OverloadError(refusal.message, { cause });
    return new import_errors.CommandError(refusal.code, refusal.message, { cause });
  }
  #hold(bytes) {
    const line = this.#line;
    if (line.bytes + bytes > MOST_BYTES) {
      const message = `the calls that wait on one client hold at most ${MOST_BYTES >> 20} MiB`;
      throw line.isSilent && bytes < MOST_BYTES / 2 ? new import_errors.UnavailableError(message) : new import_errors.OverloadError(message);
    }
    line.bytes += bytes;
    this.#bytes += bytes;
  }
  #fail(error) {
    this.end();
    this.reject(error);
    this.#late.abort();
  }
}
