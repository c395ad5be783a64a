// The servers that tests use. Each is compared with its AOF and a replica before its data goes: see witness.ts.

import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, beforeEach, expect, inject, onTestFinished } from "vitest";
import { Server } from "./server.js";
import { AOF_FOLDER, Witness } from "./witness.js";

export { Connection, fromPairs, T0 } from "./connection.js";
export { KEY, MODULE, SERVER, testPort } from "./server.js";

export const DATA = process.env.WEIR_TEST_DATA;
export const OTHER_KEY = "5a".repeat(32);

export const until = (read, timeout = 20_000) => expect.poll(read, { timeout, interval: 20 });

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "weir-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The options of a server that can have neither half of the comparison. */
export const uncompared = (reason) => ({ noAof: reason, noReplica: reason });

/**
 * A test that cannot have one half of the comparison gives its reason, as the option `noAof` or `noReplica`. With `mayRefuse`,
 * the data is compared, but a propagated command may fail.
 */
export class Redis extends Server {
  #witness;

  constructor(options = {}) {
    super(options);
    const { call } = this;
    this.call = async (...args) => {
      if (/^FLUSH(ALL|DB)$/i.test(args[0])) await this.#witness?.compareReplica();
      const reply = await call(...args);
      // As an operator would, since `weir rotate` and `weir doctor` ask every replica for its keys.
      if (args[0] === "CRYPTO.KEYRING" && args[1] === "RELOAD") await this.#witness?.reloadKeys();
      return reply;
    };
  }

  get config() {
    return { ...this.#witness?.config, ...super.config };
  }

  async launch() {
    const witness = new Witness(this);
    this.#witness = witness;
    try {
      await super.launch();
      await witness.start();
    } catch (error) {
      this.#witness = undefined;
      await witness.stop();
      throw error;
    }
  }

  /** Fails unless the replica, and a server that starts from the AOF, hold what this one does. */
  async compare() {
    await this.#witness?.compare();
  }

  /** Empties a server whose data has been compared. */
  async empty() {
    await this.#witness.empty();
  }

  /** A test calls this itself only if something else is about to stop the server. */
  async compareLast() {
    const witness = this.#witness;
    this.#witness = undefined;
    this.process?.child.kill("SIGCONT");
    await witness?.finish();
  }

  async halt(signal = "SIGTERM") {
    try {
      await this.compareLast();
    } finally {
      await super.halt(signal);
    }
  }

  /** Everything in the RDB and AOF files that the test asked for. */
  stored() {
    const files = readdirSync(this.dir, { recursive: true }).filter(
      (name) => /\.(rdb|aof)$/.test(name) && !name.startsWith(AOF_FOLDER),
    );
    return files.map((name) => readFileSync(join(this.dir, name), "latin1")).join("");
  }

  residentBytes() {
    return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${this.process.child.pid}/status`, "utf8"))[1]) * 1024;
  }

  async rewriteAof() {
    await this.compare();
    await this.call("BGREWRITEAOF");
    await until(() => this.info("persistence")).toMatchObject({
      aof_rewrite_in_progress: "0",
      aof_rewrite_scheduled: "0",
    });
    expect((await this.info("persistence")).aof_last_bgrewrite_status).toBe("ok");
  }

  async replica(options = {}) {
    const replica = await startRedis({
      ...options,
      config: { replicaof: ["127.0.0.1", this.port], ...options.config },
    });
    await this.caughtUp(replica);
    return replica;
  }

  async caughtUp(replica) {
    await until(async () => {
      const { master_link_status, master_repl_offset } = await replica.info("replication");
      return master_link_status === "up" && master_repl_offset === (await this.info("replication")).master_repl_offset;
    }).toBe(true);
    await replica.#witness?.linked();
  }
}

/** A local server for the current test. */
export async function startRedis(options = {}) {
  const redis = new Redis(options);
  onTestFinished(() => redis.dispose());
  await redis.prepare();
  await redis.launch();
  return redis;
}

/** One server for a file of command tests, emptied before each and compared after it. It is in a container where there is an engine. */
export function commandServer(options = {}) {
  const redis = new Redis(options);
  beforeAll(async () => {
    redis.options = { ...options, image: inject("image") };
    await redis.prepare();
    await redis.launch();
  });
  beforeEach(async () => {
    await redis.empty();
    await redis.run("WEIR.DEBUG CLOCK 0");
  });
  afterEach(() => redis.compare());
  afterAll(async () => {
    const { weir_traps } = await redis.info("weir");
    await redis.dispose();
    expect(weir_traps).toBe("0");
  });
  return redis;
}
