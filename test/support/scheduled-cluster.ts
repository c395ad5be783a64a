// A stand-in for a cluster's network. Every command runs on one real server, and a seeded scheduler chooses when each arrives,
// when its reply comes back, and when a client dies.

import { setImmediate } from "node:timers/promises";

const ROUNDS = ["RESERVE", "RESOLVE", "SETTLE"];
const after = (args, keyword) => args.filter((_, i) => args[i - 1] === keyword).map(String);

/** Mulberry32. It returns a whole number below `bound`. */
export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) % bound;
  };
}

export class ScheduledCluster {
  /** The calls of the rounds, in the order in which they ran. */
  ran = [];
  #travelling = [];
  #abandoned = [];

  constructor(
    private redis,
    private random,
  ) {}

  /** What a guard takes for node-redis's cluster client. */
  connect() {
    const client = { isOpen: true, isDead: false, masters: [], replicas: [], slots: [], nodeClient() {} };
    client.sendCommand = (_route, _isRead, args, { typeMapping }) => {
      const run = () => this.redis.client.sendCommand(args, { typeMapping });
      const round = args[0].replace("REDISRULE.", "");
      if (!ROUNDS.includes(round)) return run();
      const ticket = round === "RESOLVE" ? after(args, "TICKET")[0] : args[4];
      const call = {
        client,
        round,
        ticket,
        input: JSON.parse(args[3]),
        keys: after(args, "KEY"),
        hasOutcome: args.includes("OUTCOME"),
      };
      return new Promise((resolve, reject) => this.#travelling.push({ call, run, resolve, reject }));
    };
    return client;
  }

  /** Moves one command or one reply along, and returns its call. It returns nothing once the network is quiet. */
  async step() {
    await setImmediate();
    const [message] = this.#travelling.splice(this.random(this.#travelling.length || 1), 1);
    if (!message) return undefined;
    const { call, run, resolve } = message;
    // A dead client's commands may or may not have left it, and its replies reach nobody.
    if (call.client.isDead && (call.reply || this.random(2))) this.#abandoned.push(message);
    else if (call.reply) resolve(call.reply);
    else {
      call.reply = await run();
      this.ran.push(call);
      this.#travelling.push(message);
    }
    return call;
  }

  /** Fails what the dead clients still wait for, and whatever they send because of that. */
  async bury() {
    do {
      for (const { reject } of [...this.#abandoned.splice(0), ...this.#travelling.splice(0)])
        reject(new Error("ERR dead"));
      await setImmediate();
    } while (this.#travelling.length);
  }
}
