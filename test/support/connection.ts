// Commands and replies, as tests write them.

import { RESP_TYPES } from "redis";

/** A fixed clock starts here, far enough ahead that Redis itself expires nothing. */
export const T0 = 4_000_000_000_000;

const BYTES = { typeMapping: { [RESP_TYPES.BLOB_STRING]: Buffer } };

/** A flat RESP2 reply as an object. */
export const fromPairs = (flat) => Object.fromEntries(flat.flatMap((item, i) => (i % 2 ? [] : [[item, flat[i + 1]]])));

const toArgument = (value) =>
  Buffer.isBuffer(value) ? value : typeof value === "object" ? JSON.stringify(value) : String(value);

export class Connection {
  constructor(public client) {}

  /** Objects and arrays are sent as JSON. */
  call = (...args) => this.client.sendCommand(args.map(toArgument));
  bytes = (...args) => this.client.sendCommand(args.map(toArgument), BYTES);
  /** A command with no spaces inside its arguments. */
  run = (line) => this.call(...line.split(" "));
  number = async (line) => this.run(line).then((reply) => (reply === null ? null : Number(reply)));
  /** The message of the error that the command must give. */
  error = (...args) =>
    this.call(...args).then(
      (reply) => Promise.reject(new Error(`expected an error from ${args[0]}, got ${JSON.stringify(reply)}`)),
      (error) => error.message,
    );
  clock = (elapsed) => this.call("WEIR.DEBUG", "CLOCK", T0 + elapsed);
  info = async (section) =>
    Object.fromEntries([...(await this.call("INFO", section)).matchAll(/^(\w+):(.*)\r$/gm)].map((m) => [m[1], m[2]]));
}
