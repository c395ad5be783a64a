// Shows that what a server propagates gives back its data. From its start, the server writes an AOF and feeds a replica,
// so both get each command as it was propagated. They are compared with it before it stops, is emptied or rewrites its AOF.

import { cpSync, existsSync, rmSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { expect, vi } from "vitest";
import { Server, testPort } from "./server.js";
import { differences, hasExpiringFields, snapshotOf } from "./snapshot.js";

/** Holds the AOF of a server whose test asked for none. */
export const AOF_FOLDER = "witness";

/** The comparison has a user of its own, as a test may take rights from the default one. */
const USER = "witness";
/** An AOF that is larger than this is rewritten between tests, so that no test's writes are replayed many times. */
const LARGE_AOF = 1 << 16;
const LONGEST_PAUSE = 600_000;
const DIFFERENCES_SHOWN = 10;
/** Settings that give a server its place among others, or would make a copy drop keys. */
const NOT_COPIED = /^(replicaof|cluster-.*|maxmemory|appendonly|appendfsync|save)$/;
/** What a server logs when it refuses a propagated command, but for Valkey's CLUSTER commands, which only a member can run. */
const REFUSED_COMMAND = /== CRITICAL ==(?!.*command 'cluster\|).*/;

const waitUntil = (isSo) => vi.waitUntil(isSo, { timeout: 30_000, interval: 2 });
const fullSyncsOf = (server) => server.log().match(/sync: Loading DB in memory/g)?.length ?? 0;

function hasExcuse(options, name) {
  if (name in options) expect(options[name], `${name} must give a reason`).toMatch(/\w+ \w+/);
  return name in options;
}

/** It lasts for one run of its server. */
export class Witness {
  #server;
  #hasAof;
  #hasReplica;
  #mayRefuse;
  #isClustered;
  #lacksAof;
  #aofAtStart;
  #replica;
  /** Such an AOF is rewritten too, so that only the test that wrote it fails. */
  #hasBadAof = false;
  #admin;
  #logsRead = new WeakMap();
  /** The size that the AOF had when it was last known to give the server's data, and that data. */
  #replayed = { size: "0", snapshot: new Map() };

  constructor(server) {
    const { options, dir } = server;
    this.#server = server;
    this.#hasAof = !hasExcuse(options, "noAof");
    this.#hasReplica = !hasExcuse(options, "noReplica");
    this.#mayRefuse = hasExcuse(options, "mayRefuse");
    this.#isClustered = options.config?.["cluster-enabled"] === "yes";
    this.#lacksAof = this.#hasAof && options.config?.appendonly !== "yes";
    // A server that starts with an AOF ignores its RDB file.
    this.#aofAtStart = this.#lacksAof && !existsSync(join(dir, "dump.rdb"));
    rmSync(join(dir, AOF_FOLDER), { recursive: true, force: true });
  }

  /** The settings that the server needs for this, which its test may override. */
  get config() {
    return {
      ...(this.#hasAof && { "auto-aof-rewrite-percentage": 0 }),
      ...(this.#lacksAof && { appenddirname: AOF_FOLDER, appendfsync: "no" }),
      ...(this.#aofAtStart && { appendonly: "yes" }),
    };
  }

  async start() {
    if (!this.#hasAof && !this.#hasReplica) return;
    const server = this.#server;
    await server.run(`ACL SETUSER ${USER} on nopass ~* &* +@all`);
    if (server.config.replicaof)
      await waitUntil(async () => (await server.info("replication")).master_link_status === "up");
    if (this.#lacksAof && !this.#aofAtStart) await server.run("CONFIG SET appendonly yes");
    await this.#settled(server);
    if (this.#hasReplica) await this.#startReplica();
    await Promise.all([server.run("CONFIG RESETSTAT"), server.run("SLOWLOG RESET")]);
  }

  async #startReplica() {
    const server = this.#server;
    await server.call("CONFIG", "SET", "client-output-buffer-limit", "replica 0 0 0");
    // Sentinel neither promotes such a replica nor names it to clients.
    const hidden = { "replica-priority": 0, "replica-announced": "no" };
    // Valkey takes a second to notice a sync that it has saved to disk.
    const syncing = { replicaof: ["127.0.0.1", server.port], "repl-diskless-load": "on-empty-db" };
    this.#replica = this.#copy({ ...syncing, ...hidden }, { keyfile: server.keyfile });
    await this.#replica.prepare();
    await this.#replica.launch();
    await this.linked();
    // The server sends no commands until an acknowledgement follows the sync, and those come only once a second.
    // Asking for one gets no reply, so it takes a connection of its own.
    const asker = connect(this.#replica.port, "127.0.0.1").on("error", () => {});
    const ask = () => asker.write("REPLCONF GETACK *\r\n");
    await waitUntil(async () => ask() && /state=online/.test(await server.run("INFO replication")));
    ask();
    asker.end();
    await this.#settled(server);
  }

  /** A server with the same program, module and settings. */
  #copy(config, options) {
    const inherited = Object.entries(this.#server.config).filter(([name]) => !NOT_COPIED.test(name));
    return new Server({ ...this.#server.options, ...options, config: { ...Object.fromEntries(inherited), ...config } });
  }

  /** Waits until the replica has its link, which it loses when the server itself takes a full sync. */
  async linked() {
    if (this.#replica)
      await waitUntil(async () => (await this.#replica.info("replication")).master_link_status === "up");
  }

  /** Waits until the server has no child process and its AOF is written, and gives that file's size. */
  async #settled(connection) {
    const busy = ["rdb_bgsave_in_progress", "aof_rewrite_in_progress", "aof_rewrite_scheduled", "aof_buffer_length"];
    const { aof_current_size } = await waitUntil(async () => {
      const info = await connection.info("persistence");
      return busy.every((field) => !Number(info[field])) && info;
    });
    return aof_current_size;
  }

  async #connect() {
    if (this.#admin?.client.isReady) return this.#admin;
    this.#admin = await this.#server.connect().catch((cause) => {
      throw new Error("The server has gone. A test that kills it must start it as `uncompared`.", { cause });
    });
    // ACL LOAD removes that user, and then the default one must do.
    await this.#admin.run(`HELLO 2 AUTH ${USER} any`).catch(() => {});
    if (this.#isClustered) await this.#admin.run("READONLY");
    return this.#admin;
  }

  /** Runs `use` with the server's data, while nothing can write, expire or evict there. */
  async #whilePaused(use) {
    const admin = await this.#connect();
    // The other nodes may have stopped already.
    if (this.#isClustered) await admin.run("CONFIG SET cluster-allow-reads-when-down yes");
    await admin.run(`CLIENT PAUSE ${LONGEST_PAUSE} WRITE`);
    try {
      const byField = await hasExpiringFields(admin);
      const snapshot = await snapshotOf(admin, byField);
      await use(snapshot, async (name, copy, logger = copy) => {
        const found = differences(snapshot, await snapshotOf(copy, byField));
        const refusal = REFUSED_COMMAND.exec(this.#unreadLog(logger));
        if (refusal && !this.#mayRefuse) throw new Error(`${name} refused a command: ${refusal}`);
        if (found.length)
          throw new Error(`${name} differs from the server:\n${found.slice(0, DIFFERENCES_SHOWN).join("\n")}`);
      });
    } finally {
      await admin.run("CLIENT UNPAUSE").catch(() => {});
    }
  }

  #unreadLog(server) {
    const unread = server.log().slice(this.#logsRead.get(server));
    this.#logsRead.set(server, server.log().length);
    return unread;
  }

  async #checkReplica(expectSame) {
    const replica = this.#replica;
    const { master_replid, master_replid2, master_repl_offset } = await this.#admin.info("replication");
    await waitUntil(async () => {
      const info = await replica.info("replication");
      const isRelated = [master_replid, master_replid2].includes(info.master_replid);
      return isRelated && Number(info.master_repl_offset) >= Number(master_repl_offset);
    });
    if (fullSyncsOf(replica) > 1 + fullSyncsOf(this.#server))
      throw new Error("The replica took a second full sync, so it proves nothing.");
    await expectSame("The replica", replica);
  }

  async #checkAof(snapshot, expectSame) {
    const size = await this.#settled(this.#admin);
    if (size === this.#replayed.size && !differences(snapshot, this.#replayed.snapshot).length) return;
    this.#hasBadAof = true;
    await (this.#server.container ? this.#reloadAof(expectSame) : this.#restartFromAof(expectSame));
    this.#hasBadAof = false;
    this.#replayed = { size, snapshot };
  }

  /** The new server has a copy of the files, so the test's own is left as it is. */
  async #restartFromAof(expectSame) {
    const cluster = this.#isClustered && {
      "cluster-enabled": "yes",
      "cluster-port": await testPort(),
      "cluster-allow-reads-when-down": "yes",
    };
    const [, folder] = await this.#admin.run("CONFIG GET appenddirname");
    const heir = this.#copy({ appendonly: "yes", appenddirname: folder, appendfsync: "no", ...cluster });
    try {
      await heir.prepare();
      rmSync(join(heir.dir, "appendonly.aof"), { force: true });
      cpSync(join(this.#server.dir, folder), join(heir.dir, folder), { recursive: true });
      await heir.launch().catch(({ message }) => {
        throw new Error(`No server can start from the AOF. ${message}`);
      });
      await expectSame("A server that started from the AOF", heir);
    } finally {
      await heir.dispose();
    }
  }

  /** A container is too slow to start for each test, so its server drops its data and loads the AOF in place. */
  async #reloadAof(expectSame) {
    await this.#admin.run("DEBUG LOADAOF");
    await expectSame("The reloaded AOF", this.#admin, this.#server);
  }

  async reloadKeys() {
    if (!this.#server.container) await this.#replica?.run("CRYPTO.KEYRING RELOAD");
  }

  async compareReplica() {
    if (this.#hasReplica) await this.#whilePaused((_, expectSame) => this.#checkReplica(expectSame));
  }

  async compare() {
    if (!this.#hasAof) return this.compareReplica();
    await this.#whilePaused(async (snapshot, expectSame) => {
      const checks = [this.#hasReplica && this.#checkReplica(expectSame), this.#checkAof(snapshot, expectSame)];
      const errors = (await Promise.allSettled(checks)).flatMap(({ reason }) => reason ?? []);
      if (errors.length) throw new Error(errors.map(({ message }) => message).join("\n"), { cause: errors[0] });
    });
  }

  async empty() {
    await this.#server.client.sendCommand(["FLUSHALL"]);
    if (!this.#hasAof) return;
    const admin = await this.#connect();
    if (this.#hasBadAof || Number(await this.#settled(admin)) > LARGE_AOF) await admin.run("BGREWRITEAOF");
    this.#hasBadAof = false;
    this.#replayed = { size: await this.#settled(admin), snapshot: new Map() };
  }

  async stop() {
    await this.#replica?.dispose();
  }

  async finish() {
    try {
      await this.compare();
    } finally {
      await this.stop();
    }
  }
}
