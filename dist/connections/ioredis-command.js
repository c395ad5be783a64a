// ioredis writes a command again after a reconnection, and cannot take one out of its queues. But it asks the command
// for its bytes at each write. A command that must not go out gives those of PING, so that replies stay in step.
import { UnavailableError } from "../core/errors.js";
import { isSocketTimeout, wasTurnedAway } from "./adapter.js";
const PING = "*1\r\n$4\r\nPING\r\n";
/** On this, `callBuffer` returns its command unsent: with no key prefix, and in no automatic pipeline. */
const BUILDER = { options: {}, sendCommand: (command) => command };
const unanswered = new WeakMap();
const byArguments = new WeakMap();
const observers = new WeakSet();
function connectionLost() {
    return new UnavailableError("the connection was lost before the reply came");
}
function unansweredOn(socket) {
    const existing = unanswered.get(socket);
    if (existing)
        return existing;
    const deliveries = new Set();
    unanswered.set(socket, deliveries);
    socket.once("close", () => {
        for (const delivery of deliveries)
            delivery.lose(connectionLost());
    });
    return deliveries;
}
/** Joins the writes of one tick, as ioredis makes a system call for each command. */
function batch(socket) {
    if (socket.writableCorked !== 0)
        return;
    socket.cork();
    process.nextTick(() => socket.uncork());
}
/** Follows one command's way to the server. */
class Delivery {
    reject;
    repeatable;
    isTracked;
    signal;
    #state = "waiting";
    #socket;
    #peers;
    #abort = () => this.fail(new UnavailableError("the command was aborted"));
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
        if (wasTurnedAway(error))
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
        if (cause && isSocketTimeout(cause))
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
/** Watches the option `reconnectOnError`, which can have a command sent again, and is then the only one to be shown the reply. */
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
export function sendOnce(client, route, args, options) {
    return new Promise((resolve, reject) => {
        const command = client.callBuffer.call(BUILDER, String(args[0]), args.slice(1));
        // Without resending, ioredis would leave a command whose reply was lost unsettled for good.
        const repeatable = options?.repeatable === true && client.options.autoResendUnfulfilledCommands !== false;
        const delivery = new Delivery(reject, repeatable, options?.tracked !== undefined, options?.abortSignal);
        const { toWritable } = command;
        let writtenTo;
        if (options?.tracked)
            options.tracked.probe = () => writtenTo?.bytesRead;
        command.toWritable = (socket) => {
            writtenTo = socket;
            return delivery.mayWrite(socket) ? toWritable.call(command, socket) : PING;
        };
        // ioredis does not know where a module's commands have their keys.
        if (route !== undefined)
            command.getKeys = () => [route];
        command.promise.then((reply) => {
            delivery.settle();
            resolve(reply);
        }, (error) => delivery.fail(error));
        observeReconnectOnError(client);
        if (client.options.reconnectOnError)
            byArguments.set(command.args, delivery);
        client.sendCommand(command);
        // By now a cluster has put its own `reject` in place, which retries.
        const retryOrReject = command.reject;
        command.reject = (error) => {
            writtenTo = undefined;
            delivery.saw(error);
            retryOrReject.call(command, error);
        };
    });
}
