import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createClient, RESP_TYPES } from "redis";
import { afterAll, beforeAll, beforeEach, expect, inject, onTestFinished } from "vitest";
import { spawnServer } from "../../client/cli/local-server.js";

export const MODULE = resolve(process.env.WEIR_TEST_MODULE ?? "build/weir.so");
export const SERVER = process.env.WEIR_TEST_SERVER ?? "redis-server";
export const DATA = process.env.WEIR_TEST_DATA;
export const KEY = Buffer.from("weir test key, public on purpose").toString("hex");
export const OTHER_KEY = "5a".repeat(32);
/** A fixed clock starts here, far enough ahead that Redis itself expires nothing. */
export const T0 = 4_000_000_000_000;

const BYTES = { typeMapping: { [RESP_TYPES.BLOB_STRING]: Buffer } };

export const until = (read, timeout = 20_000) => expect.poll(read, { timeout, interval: 20 });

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

export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), "weir-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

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

export class Redis extends Connection {
  port = 0;
  dir = "";
  process;
  clients = [];

  constructor(public options = {}) {
    super(undefined);
  }

  get url() {
    return `redis://127.0.0.1:${this.port}`;
  }

  get keyfile() {
    return join(this.dir, "weir.key");
  }

  writeKeys(...keys) {
    writeFileSync(this.keyfile, `${keys.join("\n")}\n`, { mode: 0o600 });
  }

  arguments(dir, module, keyfile) {
    const { config = {}, args = [], keys = [KEY], load = true } = this.options;
    const settings = {
      port: this.port,
      bind: "127.0.0.1",
      dir,
      save: "",
      "enable-debug-command": "yes",
      "enable-module-command": "yes",
      "repl-diskless-sync-delay": 0,
      ...config,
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
    this.writeKeys(...(this.options.keys ?? [KEY]));
    for (const [name, contents] of Object.entries(this.options.files ?? {}))
      writeFileSync(join(this.dir, name), contents, { mode: 0o600 });
  }

  async launch() {
    const { wrap = [], env = {}, module = MODULE, server = SERVER } = this.options;
    const [command, ...args] = [...wrap, server, ...this.arguments(this.dir, module, this.keyfile)];
    const preload = process.env.WEIR_TEST_PRELOAD ? { LD_PRELOAD: process.env.WEIR_TEST_PRELOAD } : {};
    this.process = await spawnServer(command, args, { ...process.env, ...preload, ...env });
    this.client = (await this.connect()).client;
  }

  async launchContainer(image) {
    const { GenericContainer, Wait } = await import("testcontainers");
    this.container = await new GenericContainer(image)
      .withNetworkMode("host")
      .withCopyFilesToContainer([
        { source: MODULE, target: "/weir.so", mode: 0o755 },
        { source: this.keyfile, target: "/weir.key", mode: 0o644 },
      ])
      .withCommand(["redis-server", ...this.arguments("/data", "/weir.so", "/weir.key")])
      .withWaitStrategy(Wait.forLogMessage(/Ready to accept connections/))
      .start();
    this.client = (await this.connect()).client;
  }

  async connect(options = {}) {
    const client = createClient({
      url: this.url,
      RESP: 2,
      socket: { reconnectStrategy: false },
      commandOptions: { timeout: 0 },
      ...options,
    });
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
    await this.halt("SIGKILL");
    rmSync(this.dir, { recursive: true, force: true });
    expect(this.log()).not.toMatch(/BUG REPORT START|API misuse|AddressSanitizer|runtime error:/);
  }

  log() {
    return this.process?.log() ?? "";
  }

  /** Everything in the RDB and AOF files. */
  stored() {
    const files = readdirSync(this.dir, { recursive: true }).filter((name) => /\.(rdb|aof)$/.test(name));
    return files.map((name) => readFileSync(join(this.dir, name), "latin1")).join("");
  }

  residentBytes() {
    return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${this.process.child.pid}/status`, "utf8"))[1]) * 1024;
  }

  async rewriteAof() {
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

/** One server for a file of command tests, emptied before each. It is in a container where there is an engine. */
export function commandServer(options = {}) {
  const redis = new Redis(options);
  beforeAll(async () => {
    await redis.prepare();
    await (inject("image") ? redis.launchContainer(inject("image")) : redis.launch());
  });
  beforeEach(async () => {
    await redis.run("FLUSHALL");
    await redis.run("WEIR.DEBUG CLOCK 0");
  });
  afterAll(async () => {
    const { weir_traps } = await redis.info("weir");
    await redis.dispose();
    expect(weir_traps).toBe("0");
  });
  return redis;
}
