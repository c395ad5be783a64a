import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { type Connection, connectNode, parseInfo } from "../client/cli/deployment.js";
import { writeNewKey } from "../client/cli/keygen.js";
import { freePort, type ServerProcess, spawnServer } from "../client/cli/local-server.js";

export const MODULE: string = resolve("build/weir.so");
export const run = promisify(execFile);

export type Words = (string | number)[];

export interface Load {
  calls: number;
  keys: number;
  pipeline?: number;
  connections?: number;
  /** Whether a missing key is expected. */
  misses?: boolean;
}

export interface Timing {
  /** Server CPU for each call. */
  nanoseconds: number;
  p50: number;
  p99: number;
}

/** redis-benchmark puts a random number of 12 digits in place of this. */
export const RANDOM = "__rand_int__";

const FILL = `
local keys = table.remove(ARGV, 1)
for i = 0, keys - 1 do
  local words = {}
  for at, word in ipairs(ARGV) do
    words[at] = word:sub(-${RANDOM.length}) == '${RANDOM}' and word:sub(1, -${RANDOM.length + 1}) .. string.format('%012d', i) or word
  end
  redis.call(unpack(words))
end`;

export function numbered(words: Words, index: number): Words {
  return words.map((word) => String(word).replaceAll(RANDOM, String(index).padStart(12, "0")));
}

export class BenchServer {
  private constructor(
    readonly port: number,
    readonly keyfile: string,
    private readonly process: ServerProcess,
    private readonly client: Connection,
  ) {}

  /** The module is not loaded yet. `wrapper` is a command that runs the server, such as a profiler. */
  static async use<T>(
    work: (server: BenchServer) => Promise<T>,
    wrapper: string[] = [],
    settings: string[] = [],
  ): Promise<T> {
    const folder = mkdtempSync(join(tmpdir(), "weir-bench-"));
    const keyfile = join(folder, "weir.key");
    writeNewKey(keyfile);
    const port = await freePort();
    const args = [
      "--bind",
      "127.0.0.1",
      "--port",
      `${port}`,
      "--dir",
      folder,
      "--save",
      "",
      "--enable-module-command",
      "yes",
      ...settings,
    ];
    const [command = "", ...words] = [...wrapper, process.env.WEIR_BENCH_SERVER ?? "redis-server", ...args];
    const server = await spawnServer(command, words);
    try {
      return await work(
        new BenchServer(port, keyfile, server, await connectNode(new URL(`redis://127.0.0.1:${port}`))),
      );
    } finally {
      server.child.kill("SIGKILL");
      rmSync(folder, { recursive: true });
    }
  }

  static withModule<T>(work: (server: BenchServer) => Promise<T>, wrapper: string[] = []): Promise<T> {
    return BenchServer.use(async (server) => {
      await server.loadModule();
      return work(server);
    }, wrapper);
  }

  get pid(): number | undefined {
    return this.process.child.pid;
  }

  get url(): string {
    return `redis://127.0.0.1:${this.port}`;
  }

  call<T = unknown>(...words: Words): Promise<T> {
    return this.client.sendCommand<T>(words.map(String));
  }

  async loadModule(...moreArguments: Words): Promise<void> {
    await this.call("MODULE", "LOAD", MODULE, "keyfile", this.keyfile, ...moreArguments);
  }

  async info(section: string): Promise<Record<string, string>> {
    return parseInfo(await this.call("INFO", section));
  }

  residentBytes(): number {
    return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${this.pid}/status`, "utf8"))?.[1]) * 1024;
  }

  /** Runs the command once for each key. */
  async fill(words: Words, keys: number): Promise<void> {
    if (words[0] !== "EVALSHA") return void (await this.call("EVAL", FILL, 0, keys, ...words));
    const batch = Math.ceil(200_000 / words.join().length);
    for (let from = 0; from < keys; from += batch)
      await Promise.all(
        Array.from({ length: Math.min(batch, keys - from) }, (_, i) => this.call(...numbered(words, from + i))),
      );
  }

  async cpuSeconds(): Promise<number> {
    const cpu = await this.info("cpu");
    return Number(cpu.used_cpu_sys) + Number(cpu.used_cpu_user);
  }

  /** Fails if any call gave an error, or read a key that was missing. */
  async time(words: Words, { calls, keys, pipeline = 64, connections = 8, misses }: Load): Promise<Timing> {
    await this.call("CONFIG", "RESETSTAT");
    const before = await this.cpuSeconds();
    const options = ["-p", this.port, "-P", pipeline, "-c", connections, "-n", calls, "-r", keys, "--csv"];
    const { stdout } = await run("redis-benchmark", [...options, ...words].map(String), { maxBuffer: 1 << 24 });
    const spent = (await this.cpuSeconds()) - before;
    const stats = await this.info("stats");
    if (stats.total_error_replies !== "0" || (!misses && stats.keyspace_misses !== "0"))
      throw new Error(`${words[0]} gave errors or missed keys`);
    const made = /calls=(\d+)/.exec(
      (await this.call<string>("INFO", "commandstats")).split(`cmdstat_${String(words[0]).toLowerCase()}:`)[1] ?? "",
    );
    const [p50 = 0, , p99 = 0] = stdout
      .trim()
      .split('","')
      .slice(-4)
      .map((cell) => 1000 * Number.parseFloat(cell));
    return { nanoseconds: (1e9 * spent) / Number(made?.[1]), p50, p99 };
  }
}
