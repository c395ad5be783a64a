// One server, as a local process or in a container.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createClient } from "redis";
import { expect } from "vitest";
import { spawnServer } from "../../client/cli/local-server.js";
import { Connection } from "./connection.js";

export const MODULE = resolve(process.env.WEIR_TEST_MODULE ?? "build/weir.so");
export const SERVER = process.env.WEIR_TEST_SERVER ?? "redis-server";
export const KEY = Buffer.from("weir test key, public on purpose").toString("hex");

const CLIENT = { RESP: 2, commandOptions: { timeout: 0 } };
/** Making a client takes longer than starting a server, but a duplicate is cheap. */
const plainClient = createClient(CLIENT);

let portsTried = 0;

/** From a range of this worker's own, below those that the kernel hands out, so that nothing takes it before it is used. */
export async function testPort() {
  for (;;) {
    const port = 12_000 + 2000 * (Number(process.env.VITEST_POOL_ID) % 10) + ((process.pid * 97 + portsTried++) % 2000);
    const probe = createServer();
    const isFree = await new Promise((done) =>
      probe.on("error", () => done(false)).listen(port, "127.0.0.1", () => probe.close(() => done(true))),
    );
    if (isFree) return port;
  }
}

/** Tests use the `Redis` of redis.ts, which adds the comparison with an AOF and a replica. */
export class Server extends Connection {
  port = 0;
  dir = "";
  process;
  clients = [];
  #containerLog = "";

  constructor(public options = {}) {
    super(undefined);
  }

  get url() {
    return `redis://127.0.0.1:${this.port}`;
  }

  get keyfile() {
    return this.options.keyfile ?? join(this.dir, "weir.key");
  }

  writeKeys(...keys) {
    writeFileSync(this.keyfile, `${keys.join("\n")}\n`, { mode: 0o600 });
  }

  get config() {
    return this.options.config ?? {};
  }

  arguments(dir, module, keyfile) {
    const { args = [], keys = [KEY], load = true } = this.options;
    const settings = {
      port: this.port,
      bind: "127.0.0.1",
      dir,
      save: "",
      "enable-debug-command": "yes",
      "enable-module-command": "yes",
      "repl-diskless-sync-delay": 0,
      ...this.config,
    };
    const loading = [
      "--loadmodule",
      module,
      ...args,
      ...(keys.length ? ["keyfile", keyfile] : []),
      "debug-command",
      "yes",
    ];
    return [
      ...Object.entries(settings).flatMap(([name, value]) => [`--${name}`, ...[value].flat().map(String)]),
      ...(load ? loading : []),
    ];
  }

  async prepare() {
    this.port = await testPort();
    this.dir = mkdtempSync(join(tmpdir(), "weir-test-"));
    if (!this.options.keyfile) this.writeKeys(...(this.options.keys ?? [KEY]));
    for (const [name, contents] of Object.entries(this.options.files ?? {}))
      writeFileSync(join(this.dir, name), contents, { mode: 0o600 });
  }

  async launch() {
    await (this.options.image ? this.#startContainer() : this.#startProcess());
    this.client = (await this.connect()).client;
  }

  async #startProcess() {
    const { wrap = [], env = {}, module = MODULE, server = SERVER } = this.options;
    const [command, ...args] = [...wrap, server, ...this.arguments(this.dir, module, this.keyfile)];
    const preload = process.env.WEIR_TEST_PRELOAD ? { LD_PRELOAD: process.env.WEIR_TEST_PRELOAD } : {};
    this.process = await spawnServer(command, args, { ...process.env, ...preload, ...env });
  }

  async #startContainer() {
    const { GenericContainer, Wait } = await import("testcontainers");
    this.container = await new GenericContainer(this.options.image)
      .withNetworkMode("host")
      .withCopyFilesToContainer([
        { source: MODULE, target: "/weir.so", mode: 0o755 },
        { source: this.keyfile, target: "/weir.key", mode: 0o644 },
      ])
      .withCommand(["redis-server", ...this.arguments("/data", "/weir.so", "/weir.key")])
      .withLogConsumer((stream) =>
        stream.on("data", (chunk) => {
          this.#containerLog += chunk;
        }),
      )
      .withWaitStrategy(Wait.forLogMessage(/Ready to accept connections/))
      .start();
  }

  async connect(options) {
    const common = { ...CLIENT, url: this.url, socket: { reconnectStrategy: false } };
    const client = options ? createClient({ ...common, ...options }) : plainClient.duplicate(common);
    client.on("error", () => {});
    this.clients.push(client);
    return new Connection(await client.connect());
  }

  /** A connection for a new user with these ACL rules. */
  async user(rules) {
    const username = `user${this.clients.length}`;
    await this.call("ACL", "SETUSER", username, "reset", "on", ">secret", ...rules.split(" "));
    return this.connect({ username, password: "secret" });
  }

  async halt(signal = "SIGTERM") {
    for (const client of this.clients.splice(0)) if (client.isOpen) client.destroy();
    this.process?.child.kill("SIGCONT");
    this.process?.child.kill(signal);
    await this.process?.ended;
    await this.container?.stop();
  }

  async restart(options = {}, signal = "SIGTERM") {
    await this.halt(signal);
    Object.assign(this.options, options);
    if (options.keys) this.writeKeys(...options.keys);
    await this.launch();
  }

  async dispose() {
    try {
      await this.halt("SIGKILL");
    } finally {
      rmSync(this.dir, { recursive: true, force: true });
      expect(this.log()).not.toMatch(/BUG REPORT START|API misuse|AddressSanitizer|runtime error:/);
    }
  }

  log() {
    return this.process?.log() ?? this.#containerLog;
  }
}
