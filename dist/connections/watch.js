// Tells a server that is silent from an application that is busy. Only silence is an outage, as a guard may fail open in one.
//
// A call's deadline is not measured by the clock alone. It counts the time in which this process was listening, and neither the
// call nor any command ahead of it got a reply. A call that is only held up, by a burst or a blocked event loop, goes on waiting.
// Past the bounds below it fails with an OverloadError.
import { setMaxListeners } from "node:events";
import { CommandError, LimitError, OverloadError, UnavailableError } from "../core/errors.js";
import { hasReplyCode } from "../core/reply-code.js";
import { isSocketTimeout, neverLeft } from "./adapter.js";
import { TOO_MANY_CLIENTS } from "./full-server.js";
/** These are the milliseconds between two looks at the calls that are waiting. */
const BEAT = 5;
/** An outage takes at least this many turns of the event loop, so that a command has been written and its reply looked for. */
const LEAST_BEATS = 3;
/** One turn of the event loop counts for at most a tenth of the deadline, kept between these milliseconds. */
const TURN = { least: 1.5 * BEAT, most: 50 };
/** This is how many milliseconds beyond its deadline a call may wait while Redis is answering. */
const LONGEST_WAIT = 10_000;
/** This is the same bound for a call that perseveres. It is within the minute for which the module holds a reservation. */
const LONGEST_PERSEVERANCE = 50_000;
/** This is the bound on the calls that wait on one client. Each counts for its input, and for this much beside. */
const MOST_BYTES = 256 << 20;
const CALL_BYTES = 2048;
/** Redis closes the connection after this reply, and so the commands behind it get none. */
const HANGS_UP = "ERR Protocol error";
const TIMED_OUT = /timed? ?out/i;
/**
 * Turns a full server's refusal into a LimitError. Traffic can fill a server, so whatever failed open on that could be
 * switched off by those it guards against.
 */
export function unlessFull(error) {
    return error instanceof UnavailableError && hasReplyCode(error, "OOM") ? new LimitError(error.message) : error;
}
/** Holds the calls that wait on one client, through any of its links. */
class Line {
    watches = new Set();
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
        // Replies that have arrived are read before an immediate runs.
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
        this.#timer = undefined;
    }
}
const lines = new WeakMap();
/** Keeps the deadline of one call, which may send several commands. */
export class Watch {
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
        // Each waiting command listens, and a limiter may send dozens.
        setMaxListeners(0, this.#late.signal);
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
        }
        catch (error) {
            if (error instanceof UnavailableError && !this.#hasMetOutage) {
                this.#silence = performance.now() - started;
                this.#noteOutage(performance.now());
            }
            throw error;
        }
        finally {
            this.#excuses--;
        }
    }
    /** Waits for the reply to a command that another call has sent, as if it were this call's own. */
    async following(reply) {
        const command = { number: this.#line.sent };
        this.#pending.push(command);
        try {
            return await reply;
        }
        finally {
            this.#forget(command);
        }
    }
    /** Sends one of the call's commands. */
    async send(route, args, send) {
        if (this.settings.size === undefined && this.#line.watches.has(this))
            this.#hold(args.reduce((sum, argument) => sum + (argument?.length ?? 0), 0));
        const number = ++this.#line.sent;
        const sentAt = performance.now();
        const command = { number, route, probe: undefined };
        this.#pending.push(command);
        try {
            const reply = await send(command);
            this.#noteAnswer(number);
            this.settings.handshakes?.answered(route);
            return reply;
        }
        catch (error) {
            throw this.#judge(error, command, sentAt);
        }
        finally {
            this.#forget(command);
        }
    }
    #forget(command) {
        this.#pending.splice(this.#pending.indexOf(command), 1);
        this.#probed = undefined;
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
            const error = new UnavailableError(`no answer came within ${deadline} ms`);
            const [first] = this.#pending;
            const refusal = first && this.#refusalBehind(error, first, now);
            if (!refusal)
                this.#noteOutage(now);
            this.#fail(refusal ?? error);
            this.settings.onSilence();
            return;
        }
        if (now >= this.#giveUpAt && !this.#hasMetOutage)
            this.#fail(new OverloadError("the call was held up for too long, though Redis was answering"));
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
        if (this.#probed !== undefined && !isDue)
            return false;
        const before = this.#probed;
        this.#probed = first.probe?.();
        return before !== undefined && this.#probed !== undefined && this.#probed !== before;
    }
    #startOver() {
        this.#silence = this.#beats = 0;
        this.#silentSince = this.#lookedAt;
        this.#probed = undefined;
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
        if (!(error instanceof UnavailableError)) {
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
        if (this.#line.isSilent || !(neverLeft(error) || this.#wasHeldUp(error, now - sentAt, now))) {
            this.#noteOutage(now);
            return error;
        }
        const overload = new OverloadError(`${error.message.replace(/\.$/, "")}, with no sign that Redis is away`, {
            cause: error,
        });
        if (isSocketTimeout(error))
            this.settings.handshakes?.dropped(command.route, overload);
        return overload;
    }
    /** Returns whether one of the client library's own timers, which know nothing of stalls and queues, fired while Redis had no chance. */
    #wasHeldUp(error, waited, now) {
        // A socket's timer may have been started by an earlier command, and so fire as soon as this one is written.
        if (isSocketTimeout(error) && this.#beats < LEAST_BEATS - 1)
            return true;
        return TIMED_OUT.test(error.message) && waited - this.#silenceAt(now) > Math.max(waited / 4, 2 * BEAT);
    }
    /** Returns the error to throw if what looks like an outage comes of Redis's turning the command's connection away. */
    #refusalBehind(cause, { route }, now) {
        const { handshakes, deadline } = this.settings;
        const refusal = cause.message.startsWith(TOO_MANY_CLIENTS)
            ? cause
            : handshakes?.refusalFor(route, Math.min(this.#silentSince, now - deadline));
        if (!refusal)
            return undefined;
        this.#line.silentUntil = 0;
        if (refusal === cause || refusal instanceof OverloadError)
            return new OverloadError(refusal.message, { cause });
        return new CommandError(refusal.code, refusal.message, { cause });
    }
    #hold(bytes) {
        const line = this.#line;
        if (line.bytes + bytes > MOST_BYTES) {
            const message = `the calls that wait on one client hold at most ${MOST_BYTES >> 20} MiB`;
            throw line.isSilent && bytes < MOST_BYTES / 2 ? new UnavailableError(message) : new OverloadError(message);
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
