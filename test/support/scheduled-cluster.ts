// A stand-in for a cluster's network. Every command runs on one real server, and a seeded scheduler chooses when each arrives,
// when its reply comes back, when a client dies, and when a shard loses the policies that it knows by their digests.

import { setImmediate } from "node:timers/promises";
import slotOf from "cluster-key-slot";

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
  /** Counts the calls of each round that were refused for want of the policy. */
  refused = { RESERVE: 0, RESOLVE: 0, SETTLE: 0 };
  #abandoned = [];
  /** Holds each slot and digest for which the text has arrived. Every slot stands for a shard of its own. */
  #known = new Set();

  constructor(
    private redis,
    private random,
  ) {}

  /** What a guard takes for node-redis's cluster client. */
  connect() {
    const client = { isOpen: true, isDead: false, masters: [], replicas: [], slots: [], nodeClient() {} };
    client.sendCommand = (route, _isRead, args, { typeMapping }) => {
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
        hasText: args.includes("POLICY"),
        cacheKey: `${slotOf(route)} ${args[2]}`,
      };
      return new Promise((resolve, reject) => this.#travelling.push({ call, run, resolve, reject }));
    };
    return client;
  }

  /** Makes every shard lose the policies that it knows, as a restart or a full cache does. */
  loseCaches() {
    this.#known.clear();
  }

  /** Moves one command or one reply along, and returns its call. It returns nothing once the network is quiet. */
  async step() {
    await setImmediate();
    const [message] = this.#travelling.splice(this.random(this.#travelling.length || 1), 1);
    if (!message) return undefined;
    const { call, run, resolve, reject } = message;
    // A dead client's commands may or may not have left it, and its replies reach nobody.
    if (call.client.isDead && (call.reply || call.refusal || this.random(2))) this.#abandoned.push(message);
    else if (call.reply) resolve(call.reply);
    else if (call.refusal) reject(call.refusal);
    else if (!call.hasText && !this.#known.has(call.cacheKey)) {
      call.refusal = new Error("NOPOLICY this shard lacks the policy");
      this.refused[call.round]++;
      this.#travelling.push(message);
    } else {
      this.#known.add(call.cacheKey);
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
